// The one load function. It is built as CommonJS with its own copy of the parser: a synchronous hook has to
// `require()` it, and Node refuses that for an ES module which the app is importing at the same moment.
import { fileURLToPath, pathToFileURL } from 'node:url'
import {
  checkHostOptions,
  formatDiagnostics,
  formatErrors,
  Host,
  MdConfigError,
  namingRule,
  requireSchema,
} from '@mdconfig/parser/host'
import type { Options } from './options.ts'

export { checkHostOptions, namingRule, requireSchema }

const hosts = new WeakMap<Options, Host>()

function hostFor(options: Options): Host {
  const host = hosts.get(options) ?? new Host(options)
  hosts.set(options, host)
  return host
}

export function isConfig(path: string, options: Options): boolean {
  return hostFor(options).isConfig(path)
}

/** The source of a config's module. */
export function load(path: string, target: 'node' | 'commonjs', options: Options): string {
  const { compiled, diagnostics, dependencies, schemaFile } = hostFor(options).compile(path)
  // Node 22 does not watch a file whose import failed, and no Node knows what else it depends on.
  if (process.env.WATCH_REPORT_DEPENDENCIES) {
    process.send?.({ 'watch:import': [path, ...dependencies].map((file) => pathToFileURL(file).href) })
  }
  if (!compiled) throw Object.assign(new MdConfigError(diagnostics), { stack: formatErrors(diagnostics) })

  const own = JSON.stringify(fileURLToPath(import.meta.url))
  const schemaExpression = `globalThis.process.getBuiltinModule("node:module").createRequire(${own})(${own}).requireSchema(${JSON.stringify(schemaFile)})`
  const code =
    compiled.module({ target, schemaExpression }).code + (target === 'node' ? '' : exportHints(compiled.value))
  return diagnostics.length === 0 ? code : `${code}(${warnOnce})(${JSON.stringify(formatDiagnostics(diagnostics))});\n`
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
