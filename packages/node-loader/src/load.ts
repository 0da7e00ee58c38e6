// The one load function. It is built as CommonJS with its own copy of the parser: a synchronous hook has to
// `require()` it, and Node refuses that for an ES module which the app is importing at the same moment.
import { fileURLToPath } from 'node:url'
import {
  type Compiler,
  createCompiler,
  type Diagnostic,
  type FileListener,
  type FileResult,
  fillWithOverrides as fill,
  formatDiagnostics,
  formatErrors,
  isSchema,
  isUnsupportedByNode,
  MdConfigError,
  requireExpression,
  requireSchema as requireSchemaWith,
  richLiteral,
} from '@mdconfig/parser/host'
import { answerWith, askChild } from './await-schema.ts'
import { createBlockingSchema, createSchemaRunner } from './blocking-schema.ts'
import { nativeSchemaExpression } from './native-schema.ts'
import type { Options } from './options.ts'
import { reportToWatcher } from './watcher.ts'

export { namingRule, readFileStamp } from '@mdconfig/parser/host'
export { validateForParent } from './blocking-schema.ts'

interface Request {
  path: string
  target: 'node' | 'module' | 'commonjs'
  /** How the module gets a schema that it applies as it loads. */
  schemaFrom: 'node' | 'import' | 'require'
  options: Options
}

/** The result of compiling, as plain data. There is no `code` after an error. */
interface Loaded {
  code: string | undefined
  diagnostics: Diagnostic[]
  dependencies: string[]
  isCacheable: boolean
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
    const request = { path, target, options: app.options, schemaFrom: 'node' } as const
    const { code, diagnostics, dependencies, isCacheable } = compile(compiler, request)
    if (code === undefined) return { source: '', dependencies, isCacheable, error: toError(diagnostics) }
    return { source: code, dependencies, isCacheable }
  }
}

/** Compiles a config for Jest, which has its own cache. */
export function loadForJest(
  path: string,
  target: 'module' | 'commonjs',
  options: Options,
): { code: string; warnings: string; dependencies: string[] } {
  const request = { path, target, options, schemaFrom: target === 'module' ? 'import' : 'require' } as const
  const { code, diagnostics, dependencies } = compile(createCompiler({ options, appFolders: [] }), request)
  if (code === undefined) throw new Error(formatErrors(diagnostics))
  const footer = target === 'module' ? '' : DEFAULT_KEY
  return { code: code + footer, warnings: formatDiagnostics(diagnostics), dependencies }
}

/** A module calls this if one of its overrides exists. */
export function fillWithOverrides(call: Parameters<typeof fill>[0]): ReturnType<typeof fill> {
  const paths = new Set<string>()
  try {
    return fill(call, paths)
  } finally {
    // A path from a variable is known only now.
    reportToWatcher([...paths])
  }
}

const shown = new Set<string>()

export function showOnce(warnings: string): void {
  if (warnings && !shown.has(warnings)) process.stderr.write(`${warnings}\n`)
  shown.add(warnings)
}

function compile(compiler: Compiler, request: Request): Loaded {
  const result = compiler.compile(request.path, { inPlace: { isForCache: request.schemaFrom === 'node' } })
  if (!result.isAsync) return toLoaded(result, request)
  // The child reads the same files as this process did, so the cache knows them.
  return askChild<Loaded>(CORE_PATH, 'compileForParent', request)
}

export function compileForParent(): Promise<void> {
  return answerWith(async (request: Request) => {
    const compiler = createCompiler({ options: request.options, appFolders: process.argv.slice(1, 2) })
    return toLoaded(await compiler.compileAsync(request.path, { inPlace: {} }), request)
  })
}

/**
 * Called by a module whose schema Node did not load by itself. `untriedConfig` is the config's path if the schema was not
 * run when that was compiled.
 */
export function requireSchema(
  file: string,
  options: Options,
  failure?: { thrown: unknown },
  untriedConfig?: string,
): unknown {
  try {
    if (failure && !isUnsupportedByNode(failure.thrown)) throw failure.thrown
    const schema = requireSchemaWith(file, createSchemaRunner(options))
    if (isSchema(schema)) return schema
    throw new Error(`mdconfig: ${file} does not export a Standard Schema as its default export`)
  } catch (thrown) {
    if (!untriedConfig) throw thrown
    // Compiling with the schema gives an error with a line and a hint.
    const { compiled, diagnostics } = createCompiler({ options }).compile(untriedConfig, { inPlace: {} })
    throw compiled ? thrown : toError(diagnostics)
  }
}

function toError(diagnostics: Diagnostic[]): Error {
  return Object.assign(new MdConfigError(diagnostics), { stack: formatErrors(diagnostics) })
}

/** Called by a module that cannot await its asynchronous schema. */
export function blockingSchema(file: string, options: Options, globals: typeof globalThis): unknown {
  return createBlockingSchema(CORE_PATH, file, options, globals)
}

function toLoaded(result: FileResult, { path, target, schemaFrom, options }: Request): Loaded {
  const corePath = JSON.stringify(CORE_PATH)
  const schemaPath = JSON.stringify(result.schemaFile)
  const schemaArguments = `${schemaPath}, ${richLiteral(options)}`
  const isHook = schemaFrom === 'node'
  // Jest would load the parser inside its sandbox, whose globals can be those of a browser.
  const realProcess = isHook ? 'process' : 'process.getBuiltinModule("node:vm").runInThisContext("process")'
  const core = `${realProcess}.getBuiltinModule("node:module").createRequire(${corePath})(${corePath})`
  const untriedConfig = result.isSchemaSkipped ? JSON.stringify(path) : 'undefined'
  // In Jest's sandbox the schema must be the module that the test gets too.
  const schemaExpression = {
    node: nativeSchemaExpression(schemaPath, `${core}.requireSchema(${schemaArguments}, failure, ${untriedConfig})`),
    import: undefined,
    require: requireExpression(schemaPath),
  }[schemaFrom]
  const blockingSchemaExpression =
    schemaFrom === 'import' ? undefined : `${core}.blockingSchema(${schemaArguments}, globalThis)`
  const host = { emitsWarnings: isHook, runtimeExpression: core, blockingSchemaExpression }
  return {
    code: result.compiled?.module({ target, schemaExpression, host }).code,
    diagnostics: result.diagnostics,
    dependencies: result.dependencies,
    isCacheable: result.isCacheable(),
  }
}
