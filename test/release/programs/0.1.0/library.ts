// Uses the library as a user of 0.1.0 could. This must compile against that release, so do not add a newer API here.
import {
  type Diagnostic,
  type DiagnosticCode,
  type FormatDiagnosticOptions,
  type FormatOptions,
  formatDiagnostic,
  formatDiagnostics,
  type Location,
  MdConfigError,
  type ParseOptions,
  type ParseResult,
  parse,
  parseDocument,
  type Severity,
  type StringifyOptions,
  stringify,
  type Value,
  type ValueMap,
} from 'mdconfig'
import { type Compiled, type CompileResult, compile, type DeclarationOptions } from 'mdconfig/compile'
import { type ConvertOptions, convert, type Language } from 'mdconfig/convert'
import { type LoadConfigOptions, loadConfig } from 'mdconfig/node'
import { z } from 'zod'
import { RELEASED_CODES } from './codes.js'

const source = '- port: 80'
const chosen: FormatOptions = { values: 'typed', keys: 'camel', title: 'skip', paragraphs: 'prose', strict: true }
const defaults: FormatOptions = { values: 'string', keys: 'preserve', title: 'key', paragraphs: 'pairs', strict: false }
const unset: FormatOptions = {
  values: undefined,
  keys: undefined,
  title: undefined,
  paragraphs: undefined,
  strict: undefined,
}

// Values
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
const json: Json = parse(source)
const value: Value = json
const map: ValueMap = { value }
parse(new Uint8Array(), { ...unset, file: undefined, schema: undefined }) satisfies Json
parse<{ port: string }>(source, defaults).port satisfies string
// @ts-expect-error A value is not `any`.
parse(source).port

// Schemas
const schema = z.object({ port: z.coerce.number() })
const options: ParseOptions<{ port: number }> = { ...chosen, file: 'app.config.md', schema }
parse(source, { schema }).port satisfies number
parseDocument(source, options).value satisfies { port: number } | undefined

// Diagnostics, both read and made by hand
const place: Location = { line: 1, column: 1, endColumn: 2, excerpt: { text: source, column: 1 } }
const bare: Diagnostic = { ...place, code: 'schema', severity: 'error', message: 'cause' }
const full: Diagnostic = { ...bare, hint: 'fix', file: 'app.config.md', related: { ...place, message: 'first' } }
const byHand: ParseResult = { value: undefined, diagnostics: [bare, full] }
const exitCodes: Record<Severity, number> = { error: 1, warning: 0 }
const ignored = new Set<DiagnosticCode>(RELEASED_CODES)
const style: FormatDiagnosticOptions = { color: true }

function log(diagnostic: Diagnostic): void {
  const { code, severity, message, hint, file, line, column, endColumn, excerpt, related } = diagnostic
  if (ignored.has(code)) process.exitCode = exitCodes[severity]
  console.log([
    code,
    message,
    excerpt.text,
    formatDiagnostic(diagnostic),
    formatDiagnostic(bare, style),
  ] satisfies string[])
  console.log([line, column, endColumn, excerpt.column, related?.line ?? 0] satisfies number[])
  console.log([hint, file, related?.message] satisfies (string | undefined)[])
}
parseDocument(source).diagnostics.forEach(log)
formatDiagnostics(Object.freeze([full]), style) satisfies string
const thrown: unknown = new MdConfigError(byHand.diagnostics) satisfies Error
if (thrown instanceof MdConfigError) thrown.diagnostics satisfies Diagnostic[]

// Writing
const writing: StringifyOptions = chosen
stringify(map, writing) satisfies string
stringify(thrown) satisfies string
const converting: ConvertOptions = { ...writing, onWarning: (message: string) => console.warn(message) }
for (const language of ['json', 'yaml', 'toml'] satisfies Language[]) {
  convert('', language) satisfies Promise<string>
  convert('', language, converting) satisfies Promise<string>
}

// Loading
const loading: LoadConfigOptions<{ port: number }> = { ...options, onWarning: log }
loadConfig('app.config.md') satisfies Json
loadConfig(new URL('app.config.md', import.meta.url), loading).port satisfies number
loadConfig('app.config.md', { schema }).port satisfies number

// Compiling
const result: CompileResult = compile(source, { ...chosen, file: 'app.config.md' })
const compiled: Compiled | undefined = compile(new Uint8Array()).compiled
const declaring: DeclarationOptions = { literal: true, source: 'app.config.md', file: 'app.config.md.d.ts' }
result.diagnostics satisfies Diagnostic[]
if (compiled) {
  console.log(compiled.value, compiled.declaration().links.length)
  compiled.declaration(declaring).code satisfies string
  compiled.module().map('app.config.md') satisfies { version: number; mappings: string; sources: string[] }
  for (const target of ['module', 'node', 'commonjs'] as const) {
    compiled.module({ target, schemaExpression: 'schema' }).code satisfies string
  }
}
