// Uses what 0.2.0 added to the library. This must compile against that release, so do not add a newer API here.
import {
  type Diagnostic,
  type DiagnosticCode,
  type Env,
  type Fix,
  type FormatOptions,
  type ParseOptions,
  parse,
  parseDocument,
  stringify,
  type Value,
} from 'mdconfig'
import { type Compiled, compile } from 'mdconfig/compile'
import { convert, type Language } from 'mdconfig/convert'
import { applyFix, type EditPath, remove, set } from 'mdconfig/edit'
import {
  type CompileFileOptions,
  type CompileFileResult,
  compileFile,
  type LoadConfigOptions,
  loadConfig,
} from 'mdconfig/node'
import { z } from 'zod'
import { RELEASED_CODES } from './codes.js'

const source = '- port: 80'
const format: FormatOptions = { values: 'json', paragraphs: 'text', strict: 'all', allow: RELEASED_CODES }
const unset: FormatOptions = { allow: undefined }

// Variables and layers
const env: Env = Object.freeze({ PORT: '80', HOST: undefined })
const schema = z.object({ port: z.number() })
const parsing: ParseOptions<{ port: number }> = { ...format, env, schema }
parse(source, parsing).port satisfies number
parse(source, { env: process.env }) satisfies Value
parse(source, { ...unset, env: undefined }) satisfies Value
const loading: LoadConfigOptions<{ port: number }> = { ...parsing, environment: 'production' }
loadConfig('app.config.md', loading).port satisfies number
loadConfig<{ port: string }>('app.config.md', { environment: undefined, env: undefined }).port satisfies string

// Fixes, both read and made by hand
const edits: Fix['edits'] = [{ line: 1, column: 1, endLine: 1, endColumn: 2, text: '*' }]
const byHand: Fix = { title: 'use another bullet', safe: true, edits }
applyFix(source, { edits }) satisfies string
const ignored = new Set<DiagnosticCode>(RELEASED_CODES)
for (const diagnostic of parseDocument(source).diagnostics) {
  if (ignored.has(diagnostic.code)) console.log(diagnostic.related?.file satisfies string | undefined)
  console.log({ ...diagnostic, fixes: [byHand] } satisfies Diagnostic)
  for (const fix of diagnostic.fixes ?? []) {
    fix satisfies { title: string; safe: boolean }
    fix.edits satisfies { line: number; column: number; endLine: number; endColumn: number; text: string }[]
    applyFix(source, fix) satisfies string
  }
}

// Editing and writing
const path: EditPath = ['servers', 0, 'port']
set(source, path, { any: ['value'] }) satisfies string
set(source, ['port'] as const, 80, format) satisfies string
remove(source, path) satisfies string
remove(source, ['port'], format) satisfies string
stringify({ port: 80 }, format) satisfies string
for (const language of ['json', 'jsonc', 'json5', 'yaml', 'toml', 'env'] satisfies Language[]) {
  convert('', language, format) satisfies Promise<string>
}

// Compiling
const compiling: CompileFileOptions = { ...format, source, mode: 'test', environment: 'staging', runtime: 'browser' }
const result: CompileFileResult = compileFile('app.config.md', compiling)
compileFile(new URL('app.config.md', import.meta.url)).diagnostics satisfies Diagnostic[]
compileFile('app.config.md', { source: new Uint8Array(), mode: undefined }).dependencies satisfies string[]
const compiled: Compiled | undefined = result.compiled ?? compile(source, format).compiled
if (compiled) {
  compiled.variables satisfies string[]
  compiled.module({ target: 'typescript', literal: true }).code satisfies string
}
