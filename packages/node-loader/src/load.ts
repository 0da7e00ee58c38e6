// The one load function. It is built as CommonJS with its own copy of the parser: a synchronous hook has to
// `require()` it, and Node refuses that for an ES module which the app is importing at the same moment.
import { fileURLToPath, pathToFileURL } from 'node:url'
import {
  createHost,
  type Diagnostic,
  type FileResult,
  formatDiagnostics,
  formatErrors,
  type Host,
  MdConfigError,
  requireExpression,
  requireSchema as requireSchemaWith,
  warningStatement,
} from '@mdconfig/parser/host'
import { answerWith, askChild, type Request } from './await-schema.ts'
import type { Options } from './options.ts'

export { checkHostOptions, namingRule, stampOf } from '@mdconfig/parser/host'

/** What compiling gave, as plain data. There is no `code` after an error. */
interface Loaded {
  code: string | undefined
  diagnostics: Diagnostic[]
  dependencies: string[]
}

const OWN_PATH = fileURLToPath(import.meta.url)
/** For a default import that ts-jest compiles without `esModuleInterop`. */
const DEFAULT_KEY =
  'if (Object.isExtensible(config) && !("default" in config)) Object.defineProperty(config, "default", { value: config });\n'
const hosts = new WeakMap<Options, Host>()

function hostFor(options: Options): Host {
  const host = hosts.get(options) ?? createHost({ options, appFolders: process.argv.slice(1, 2) })
  hosts.set(options, host)
  return host
}

export function isConfig(path: string, options: Options): boolean {
  return hostFor(options).reader.isConfig(path)
}

/** The source of a config's module. */
export function load(path: string, target: 'node' | 'commonjs', options: Options): string {
  const { code, diagnostics, dependencies } = compile(hostFor(options), { path, target, options, isForJest: false })
  // Node 22 does not watch a file whose import failed, and no Node knows what else it depends on.
  if (process.env.WATCH_REPORT_DEPENDENCIES) {
    process.send?.({ 'watch:import': [path, ...dependencies].map((file) => pathToFileURL(file).href) })
  }
  if (code === undefined) throw Object.assign(new MdConfigError(diagnostics), { stack: formatErrors(diagnostics) })
  // They come first, since one may be why a variable is missing.
  return diagnostics.length === 0 ? code : warningStatement(formatDiagnostics(diagnostics)) + code
}

/** The same for Jest, which outlives changes of `package.json`. */
export function loadForJest(
  path: string,
  target: 'module' | 'commonjs',
  options: Options,
): { code: string; warnings: string; dependencies: string[] } {
  const { code, diagnostics, dependencies } = compile(createHost({ options, appFolders: [] }), {
    path,
    target,
    options,
    isForJest: true,
  })
  if (code === undefined) throw new Error(formatErrors(diagnostics))
  return {
    code: target === 'module' ? code : code + DEFAULT_KEY,
    warnings: formatDiagnostics(diagnostics),
    dependencies,
  }
}

function compile(host: Host, request: Request): Loaded {
  const result = host.compile(request.path)
  return result.isAsync ? askChild<Loaded>(OWN_PATH, request) : loaded(result, request)
}

export function answerParent(): Promise<void> {
  return answerWith(async (request) => loaded(await hostFor(request.options).compileAsync(request.path), request))
}

/** Called by a module that applies its schema as it loads. */
export function requireSchema(file: string): unknown {
  return requireSchemaWith(file, createHost().runner())
}

function loaded(
  { compiled, diagnostics, dependencies, schemaFile }: FileResult,
  { target, isForJest }: Request,
): Loaded {
  const [own, schema] = [JSON.stringify(OWN_PATH), JSON.stringify(schemaFile)]
  const inNode = `process.getBuiltinModule("node:module").createRequire(${own})(${own}).requireSchema(${schema})`
  // In Jest's sandbox the schema must be the module that the test gets too.
  const inJest = target === 'commonjs' ? requireExpression(schema) : undefined
  return {
    code: compiled?.module({ target, schemaExpression: isForJest ? inJest : inNode }).code,
    diagnostics,
    dependencies,
  }
}
