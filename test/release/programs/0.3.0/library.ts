// Uses what 0.3.0 added to the library. This must compile against that release, so do not add a newer API here.
import { type DiagnosticCode, type FormatOptions, parse, parseDocument, stringify, type Value } from 'mdconfig'
import { compile } from 'mdconfig/compile'
import { type ConvertOptions, convert } from 'mdconfig/convert'
import { remove, set } from 'mdconfig/edit'
import { compileFile, type LoadConfigOptions, loadConfig } from 'mdconfig/node'
import { z } from 'zod'
import { RELEASED_CODES } from './codes.js'

const source = '| Variable | Default |\n| - | - |\n| `PORT` | `80` |'

// Settings tables
for (const settings of [true, false, 'only', undefined] as const) {
  const format: FormatOptions = { settings, allow: RELEASED_CODES }
  parse(source, { settings, env: { PORT: '8080' } }) satisfies Value
  parseDocument(source, { settings }).value satisfies Value | undefined
  stringify({ PORT: 80 }, format) satisfies string
  set(source, ['PORT'], 8080, { settings }) satisfies string
  remove(source, ['PORT'], { settings }) satisfies string
  compile(source, { settings }).compiled?.variables satisfies string[] | undefined
  compileFile('env.config.md', { settings, runtime: 'server' }).dependencies satisfies string[]
  loadConfig('env.config.md', { settings }) satisfies Value
}

// Converting a `.env` file to a settings table
const converting: ConvertOptions = { settings: true, onWarning: (warning) => console.warn(warning) }
convert('PORT=80', 'env', converting) satisfies Promise<string>

// Overrides
const overrides = ['shop.yml', new URL('shop.toml', import.meta.url), { db: { port: 5432 } }]
const loading: LoadConfigOptions<{ port: number }> = { overrides, schema: z.object({ port: z.number() }) }
loadConfig('app.config.md', loading).port satisfies number
loadConfig('app.config.md', { overrides: ['shop.json', { port: 80 }] as const }) satisfies Value
loadConfig('app.config.md', { overrides: undefined }) satisfies Value

// Diagnostic codes
const ignored = new Set<DiagnosticCode>(RELEASED_CODES)
for (const { code } of parseDocument(source).diagnostics) {
  if (code === 'bad-override' || !ignored.has(code)) console.log(code)
}
