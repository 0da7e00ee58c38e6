// The one load function. It is built as CommonJS with its own copy of the parser: a synchronous hook has to
// `require()` it, and Node refuses that for an ES module which the app is importing at the same moment.
import { fileURLToPath } from 'node:url'
import {
  type Compiler,
  createCompiler,
  type Diagnostic,
  exportNames,
  type FileListener,
  type FileResult,
  formatDiagnostics,
  formatErrors,
  MdConfigError,
  requireExpression,
  requireSchema as requireSchemaWith,
  warningStatement,
} from '@mdconfig/parser/host'
import { answerWith, askChild, type Request } from './await-schema.ts'
import { moduleThatReadsOverrides } from './jest-overrides.ts'
import type { Options } from './options.ts'

export { namingRule, readFileStamp } from '@mdconfig/parser/host'

/** The result of compiling, as plain data. There is no `code` after an error. */
interface Loaded {
  code: string | undefined
  diagnostics: Diagnostic[]
  dependencies: string[]
  isCacheable: boolean
  takesOverrides: boolean
  schemaFile: string | undefined
}

const CORE_PATH = fileURLToPath(import.meta.url)
/** For a default import that ts-jest compiles without `esModuleInterop`. */
const DEFAULT_KEY =
  'if (Object.isExtensible(config) && !("default" in config)) Object.defineProperty(config, "default", { value: config });\n'

interface App {
  options: Options
  root: string
  appFolders: string[]
  onFileRead: FileListener | undefined
}

/** What the hook needs of a config. Its `source` is empty after an `error`. */
interface Module extends Pick<Loaded, 'dependencies' | 'isCacheable'> {
  source: string
  error?: Error
}

/**
 * Returns a function that compiles the file, if it is a config. Each config gets a new compiler, so the cache records
 * every file that it reads.
 */
export function open(path: string, target: 'node' | 'commonjs', app: App): (() => Module) | undefined {
  const compiler = createCompiler(app)
  if (!compiler.loader.isConfig(path)) return undefined
  return () => {
    const request = { path, target, options: app.options, schemaFrom: 'node', env: process.env } as const
    const { code, diagnostics, dependencies, isCacheable } = compile(compiler, request)
    if (code === undefined) {
      const error = Object.assign(new MdConfigError(diagnostics), { stack: formatErrors(diagnostics) })
      return { source: '', dependencies, isCacheable, error }
    }
    // The warnings come first, because one of them may explain why a variable is missing.
    const warnings = diagnostics.length === 0 ? '' : warningStatement(formatDiagnostics(diagnostics))
    return { source: warnings + code, dependencies, isCacheable }
  }
}

/** Compiles a config for Jest, which has its own cache. */
export function loadForJest(
  path: string,
  target: 'module' | 'commonjs',
  options: Options,
): { code: string; warnings: string; dependencies: string[] } {
  const request = {
    path,
    target,
    options,
    schemaFrom: target === 'module' ? 'import' : 'require',
    env: undefined,
  } as const
  const compiler = createCompiler({ options, appFolders: [] })
  const { code, diagnostics, dependencies, takesOverrides, schemaFile } = compile(compiler, request)
  const footer = target === 'module' ? '' : DEFAULT_KEY
  if (takesOverrides) {
    const names = exportNames(compiler.loader.readConfig(path))
    return {
      code: moduleThatReadsOverrides({ own: CORE_PATH, path, target, options, schemaFile, names }) + footer,
      warnings: '',
      dependencies,
    }
  }
  if (code === undefined) throw new Error(formatErrors(diagnostics))
  return { code: code + footer, warnings: formatDiagnostics(diagnostics), dependencies }
}

/** Called by that module as it runs. Gives the body of a function, which is like a CommonJS module. */
export function bodyForJest(path: string, isModule: boolean, options: Options, env: Request['env']): string {
  const request = { path, target: 'commonjs', options, schemaFrom: isModule ? 'argument' : 'require', env } as const
  const { code, diagnostics } = compile(createCompiler({ options, appFolders: [] }), request)
  if (code === undefined) throw Object.assign(new Error(formatErrors(diagnostics)), { stack: '' })
  showOnce(formatDiagnostics(diagnostics))
  return code
}

const shown = new Set<string>()

export function showOnce(warnings: string): void {
  if (warnings && !shown.has(warnings)) process.stderr.write(`${warnings}\n`)
  shown.add(warnings)
}

function compile(compiler: Compiler, request: Request): Loaded {
  const result = compiler.compile(request.path, overridesOf(request))
  return result.isAsync
    ? askChild<Loaded>(CORE_PATH, { ...request, env: request.env && { ...request.env } })
    : toLoaded(result, request)
}

export function answerParent(): Promise<void> {
  return answerWith(async (request) => {
    const compiler = createCompiler({ options: request.options, appFolders: process.argv.slice(1, 2) })
    return toLoaded(await compiler.compileAsync(request.path, overridesOf(request)), request)
  })
}

/** Called by a module that applies its schema as it loads. */
export function requireSchema(file: string): unknown {
  return requireSchemaWith(file, createCompiler().runner(undefined, { overrides: { env: process.env } }))
}

function overridesOf({ env }: Request) {
  return { overrides: env && { env } }
}

function toLoaded(
  { compiled, diagnostics, dependencies, isCacheable, schemaFile, takesOverrides }: FileResult,
  { target, schemaFrom }: Request,
): Loaded {
  const [own, schema] = [JSON.stringify(CORE_PATH), JSON.stringify(schemaFile)]
  // In Jest's sandbox the schema must be the module that the test gets too.
  const schemaExpression = {
    node: `process.getBuiltinModule("node:module").createRequire(${own})(${own}).requireSchema(${schema})`,
    import: undefined,
    require: requireExpression(schema),
    argument: '(await importSchema()).default',
  }[schemaFrom]
  return {
    code: compiled?.module({ target, schemaExpression }).code,
    diagnostics,
    dependencies,
    isCacheable: isCacheable(),
    takesOverrides,
    schemaFile,
  }
}
