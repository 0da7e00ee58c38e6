// Real configs: the JSON and YAML files of this benchmark's own node_modules, and the project's lock file.
import { readdirSync, readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { parse as parseYaml } from 'yaml'
import { convert } from '../dist/parser/convert.js'

const MODULES = new URL('node_modules/', import.meta.url)
const LANGUAGES = { '.json': 'json', '.yaml': 'yaml', '.yml': 'yaml' }
/** Smaller files are stubs such as `{"type": "module"}`. */
const SMALLEST = 100
const COMMENT = /(?:^| )# /m

async function inputOf(url) {
  // A lock file calls its own package "", which Markdown cannot have as a key.
  const text = readFileSync(url, 'utf8').replace(/^( *)"":/m, '$1".":')
  const language = LANGUAGES[extname(url.pathname)]
  const data = parseYaml(text)
  if (text.length < SMALLEST || !(data instanceof Object)) return undefined
  return { markdown: await convert(text, language, { values: 'json' }), data, yaml: language === 'yaml' && text }
}

/** Each is a list of inputs, which one task reads one after another. */
export async function realInputs() {
  const names = readdirSync(MODULES, { recursive: true }).filter(
    (name) => extname(name) in LANGUAGES && !name.includes('lock'),
  )
  const all = await Promise.all(names.sort().map((name) => inputOf(new URL(name, MODULES))))
  const usual = all.filter(Boolean)
  return {
    'JSON files': usual.filter(({ yaml }) => !yaml),
    'YAML files without comments': usual.filter(({ yaml }) => yaml && !COMMENT.test(yaml)),
    'YAML files with comments': usual.filter(({ yaml }) => yaml && COMMENT.test(yaml)),
    'a lock file': [await inputOf(new URL('../package-lock.json', import.meta.url))],
  }
}
