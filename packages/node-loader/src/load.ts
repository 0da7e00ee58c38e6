// The one load function. It is built as CommonJS with its own copy of the parser: a synchronous hook has to
// `require()` it, and Node refuses that for an ES module which the app is importing at the same moment.
import { fileURLToPath, pathToFileURL } from 'node:url'
import {
  checkHostOptions,
  type Diagnostic,
  type FileResult,
  formatDiagnostics,
  formatErrors,
  Host,
  MdConfigError,
  namingRule,
  requireSchema as requireSchemaWith,
} from '@mdconfig/parser/host'
import { answerWith, askChild, type Request } from './await-schema.ts'
import type { Options } from './options.ts'

export { checkHostOptions, namingRule }

/** What compiling gave, as plain data. There is no `code` after an error. */
interface Loaded {
  code: string | undefined
  diagnostics: Diagnostic[]
  dependencies: string[]
}

const OWN_PATH = fileURLToPath(import.meta.url)
const hosts = new WeakMap<Options, Host>()

function hostFor(options: Options): Host {
  const host = hosts.get(options) ?? new Host(options, process.argv.slice(1, 2))
  hosts.set(options, host)
  return host
}

export function isConfig(path: string, options: Options): boolean {
  return hostFor(options).isConfig(path)
}

/** The source of a config's module. */
export function load(path: string, target: 'node' | 'commonjs', options: Options): string {
  const request = { path, target, options }
  const result = hostFor(options).compile(path)
  const { code, diagnostics, dependencies } = result.isAsync
    ? askChild<Loaded>(OWN_PATH, request)
    : loaded(result, request)
  // Node 22 does not watch a file whose import failed, and no Node knows what else it depends on.
  if (process.env.WATCH_REPORT_DEPENDENCIES) {
    process.send?.({ 'watch:import': [path, ...dependencies].map((file) => pathToFileURL(file).href) })
  }
  if (code === undefined) throw Object.assign(new MdConfigError(diagnostics), { stack: formatErrors(diagnostics) })
  return diagnostics.length === 0 ? code : `${code}(${warnOnce})(${JSON.stringify(formatDiagnostics(diagnostics))});\n`
}

export function answerParent(): Promise<void> {
  return answerWith(async (request) => loaded(await hostFor(request.options).compileAsync(request.path), request))
}

/** Called by a module that applies its schema as it loads. */
export function requireSchema(file: string): unknown {
  return requireSchemaWith(file, new Host().runner())
}

function loaded({ compiled, diagnostics, dependencies, schemaFile }: FileResult, { target }: Request): Loaded {
  const own = JSON.stringify(OWN_PATH)
  const schemaExpression = `process.getBuiltinModule("node:module").createRequire(${own})(${own}).requireSchema(${JSON.stringify(schemaFile)})`
  const code =
    compiled &&
    compiled.module({ target, schemaExpression }).code + (target === 'node' ? '' : exportHints(compiled.value))
  return { code, diagnostics, dependencies }
}

/** `import()` finds the names of a CommonJS module by reading its source, so they are listed in code that never runs. */
function exportHints(value: unknown): string {
  const names = typeof value === 'object' && !Array.isArray(value) ? Object.keys(value ?? {}) : []
  return names.map((name) => `0 && (exports[${JSON.stringify(name)}] = 0);\n`).join('')
}

/**
 * Its source is appended to the module, so that it runs on the app's thread whichever thread the hook is on.
 * `process.emitWarning` would wait a tick, which an app that calls `process.exit` never gives it.
 */
function warnOnce(message: string): void {
  const shared = globalThis as unknown as Record<symbol, Set<string> | undefined>
  const key = Symbol.for('mdconfig.warnings')
  const shown = shared[key] ?? new Set<string>()
  if (!shown.has(message)) process.emit('warning', Object.assign(new Error(message), { name: 'MdConfigWarning' }))
  shared[key] = shown.add(message)
}
