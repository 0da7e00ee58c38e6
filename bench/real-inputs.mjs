// Real configs: the JSON and YAML files of this benchmark's own node_modules, and the project's lock file.
import { readdirSync, readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { parse as parseYaml } from 'yaml'
import { convert } from '../dist/parser/convert.js'

const MODULES = new URL('node_modules/', import.meta.url)
const LANGUAGES = { '.json': 'json', '.yaml': 'yaml', '.yml': 'yaml' }
/** Smaller files are stubs such as `{"type": "module"}`. */
const SMALLEST = 100

async function inputOf(url) {
  // A lock file calls its own package "", which is no key in Markdown.
  const text = readFileSync(url, 'utf8').replace(/^( *)"":/m, '$1".":')
  const markdown = await convert(text, LANGUAGES[extname(url.pathname)], { values: 'json' })
  const data = parseYaml(text)
  return { markdown, data, size: text.length }
}

/** Each is a list of inputs, which one task parses one after another. */
export async function realInputs() {
  const names = readdirSync(MODULES, { recursive: true }).filter(
    (name) => extname(name) in LANGUAGES && !name.includes('lock'),
  )
  const usual = await Promise.all(names.sort().map((name) => inputOf(new URL(name, MODULES))))
  return {
    'usual files': usual.filter(({ size }) => size >= SMALLEST),
    'a lock file': [await inputOf(new URL('../package-lock.json', import.meta.url))],
  }
}
