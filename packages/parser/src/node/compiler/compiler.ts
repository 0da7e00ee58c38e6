import { MdConfigError } from '../../base/diagnostics/error.ts'
import type { CompileResult } from '../../codegen/compile.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { applySchema, applySchemaNow, type Schema, type SchemaResult } from '../../resolve/schema/validate.ts'
import { findBindings, holdsSecret } from '../../resolve/variables/bindings.ts'
import { displayPath, isFile, toPath } from '../files/paths.ts'
import { ReportedFiles } from '../files/reported-files.ts'
import { Projects, type ProjectsOptions } from '../project/projects.ts'
import { loadSchema, reportBadSchema, schemaFileOf } from '../schema-runner/load-schema.ts'
import { ModuleRunner } from '../schema-runner/module-runner.ts'
import { readPlainSchema } from '../schema-runner/plain-schema.ts'
import { applySchemaForBrowser } from './browser-schema.ts'
import { Compilation, type CompileRequest } from './compilation.ts'
import { ConfigLoader } from './config-loader.ts'
import { withoutDotenv } from './dotenv-files.ts'
import { namesPackage } from './layer-files.ts'

export interface FileResult extends CompileResult {
  /** The other files that the result depends on. */
  dependencies: string[]
  schemaFile: string | undefined
  /** Whether the schema was not run, because only the running module needs it. */
  isSchemaSkipped: boolean
  /** Whether the schema is asynchronous. */
  isAsync: boolean
  /** The environments that the config and its bases declare. */
  environments: string[]
  /** Whether the config or one of its bases names overrides. */
  takesOverrides: boolean
  /** Whether the module reads variables in each of the environments that it holds. */
  alwaysReadsVariables: boolean
  /** Whether the module depends on more than the repository's files: on the target, the environment or an override. */
  dependsOnEnv: boolean
  /**
   * Whether a cache may keep the module while the options, the environment and the files given to `onFileRead` stay the
   * same. Resolving a base in a package reads files that are not reported, and no cache may hold a secret.
   */
  isCacheable(): boolean
}

/** A config's schema, if it names one and that could be loaded. */
interface LoadedSchema {
  file: string | undefined
  schema: Schema | undefined
  /** The results of the configs that the schema imports. */
  imports: FileResult[]
  /** Whether the schema was not loaded, because only the running module needs it. */
  isSkipped?: boolean
}

export function createCompiler(options?: ProjectsOptions): Compiler {
  return new Compiler(new ConfigLoader({ projects: new Projects(options) }))
}

/** Compiles config files for every bundler, loader and command. */
export class Compiler {
  readonly loader: ConfigLoader
  readonly projects: Projects
  /** The configs whose schemas are being loaded, for detecting a cycle. */
  readonly #loading = new Set<string>()

  constructor(loader: ConfigLoader) {
    this.loader = loader
    this.projects = loader.projects
  }

  /** Compiles a config. If it names a schema, this runs the project's code. */
  compile(given: string, request: CompileRequest = {}): FileResult {
    const { compilation, loaded } = this.#start(toPath(given), request)
    const hint = "make it synchronous, since compileFile, Bun's runtime and a schema that imports a config cannot wait"
    const results = applyToEach(compilation, loaded, (config, schema) =>
      applySchemaNow(config, schema, hint, schemaApplierFor(compilation)),
    )
    return finish(compilation, loaded, results)
  }

  /**
   * Compiles a config for a host that can wait for an asynchronous schema. Only such a schema makes it return a promise,
   * because a bundler asks for hundreds of configs at once, and otherwise they would all be in memory together.
   */
  compileAsync(given: string, request: CompileRequest = {}): FileResult | Promise<FileResult> {
    const { compilation, loaded } = this.#start(toPath(given), request)
    const results = applyToEach(compilation, loaded, schemaApplierFor(compilation))
    if (results.some((result) => result instanceof Promise)) {
      return Promise.all(results).then((settled) => finish(compilation, loaded, settled))
    }
    return finish(compilation, loaded, results as (SchemaResult | undefined)[])
  }

  /** Returns a runner for the project's modules, which may import configs. It adds the files that they read to `dependencies`. */
  runner(dependencies = new Set<string>(), request: CompileRequest = {}, imports: FileResult[] = []): ModuleRunner {
    const { environment, mode, env, bundle, overrides } = request
    // For a module that runs in place, the schema is loaded again when it runs, with the imports of that time.
    const importRequest = request.inPlace ? { inPlace: {} } : { environment, mode, env, bundle, overrides }
    const importMarkdown = (path: string): unknown => {
      const name = displayPath(path)
      if (!this.loader.isConfig(path)) throw new Error(`${name} is not a config`)
      if (this.#loading.has(path)) throw new Error(`it imports ${name}, which needs this schema first`)
      const result = this.compile(path, importRequest)
      for (const dependency of result.dependencies) dependencies.add(dependency)
      if (!result.compiled) throw new MdConfigError(result.diagnostics)
      if (result.alwaysReadsVariables) {
        throw new Error(`it imports ${name}, whose variables only the running program may read; use "extends" instead`)
      }
      imports.push(result)
      return result.compiled.value
    }
    const manifests = request.inPlace?.isForCache ? new ReportedFiles(new Set(), this.projects.onFileRead) : undefined
    return new ModuleRunner(dependencies, importMarkdown, manifests)
  }

  /** Reads a config's files and loads its schema. */
  #start(path: string, request: CompileRequest): { compilation: Compilation; loaded: LoadedSchema } {
    const read = () => {
      const compilation = new Compilation(this.loader, path, request)
      return { compilation, loaded: this.#loadSchema(compilation, path, request) }
    }
    return request.bundle ? withoutDotenv(read) : read()
  }

  #loadSchema(compilation: Compilation, path: string, request: CompileRequest): LoadedSchema {
    const { configs, dependencies } = compilation
    const file = schemaFileOf(configs[0].main, path)
    const imports: FileResult[] = []
    if (file) dependencies.add(file)
    const valid = configs.filter((config) => config.isValid)
    if (!file || !valid[0]) return { file, schema: undefined, imports }

    const { onFileRead } = this.projects
    const plainSource =
      request.inPlace?.isForCache && compilation.validatesAtRunTime ? readPlainSchema(file) : undefined
    if (plainSource) {
      onFileRead?.(file, plainSource)
      return { file, schema: undefined, imports, isSkipped: true }
    }

    const schemaFiles = new ReportedFiles(dependencies, onFileRead)
    schemaFiles.add(file)
    this.#loading.add(path)
    const result = loadSchema(file, this.runner(schemaFiles, request, imports))
    this.#loading.delete(path)
    if (!result.schema) for (const config of valid) reportBadSchema(config.main, result)
    return { file, schema: result.schema, imports }
  }
}

function schemaApplierFor({ buildsPublicPart }: Compilation): typeof applySchemaForBrowser {
  return buildsPublicPart ? applySchemaForBrowser : applySchema
}

/** Applies the schema in each environment in which the config is valid. */
function applyToEach<Result>(
  { configs }: Compilation,
  { schema, isSkipped }: LoadedSchema,
  apply: (config: ResolvedConfig, schema: Schema) => Result,
): (Result | SchemaResult | undefined)[] {
  if (isSkipped) return configs.map(() => ({ output: undefined, isAsync: false, isSkipped }))
  return configs.map((config) => (schema && config.isValid ? apply(config, schema) : undefined))
}

function finish(compilation: Compilation, loaded: LoadedSchema, results: (SchemaResult | undefined)[]): FileResult {
  const { configs, dependencies } = compilation
  const [config] = configs
  const importsEnv = loaded.imports.some((result) => result.dependsOnEnv || result.takesOverrides)
  return {
    ...compilation.finish(results, importsEnv),
    dependencies: [...new Set([...dependencies, ...compilation.overridePaths])],
    schemaFile: loaded.file,
    isSchemaSkipped: loaded.isSkipped ?? false,
    isAsync: results.some((result) => result?.isAsync),
    environments: config.environments,
    takesOverrides: config.takesOverrides,
    alwaysReadsVariables: configs.every((item) => !item.isValid || findBindings(item).length > 0),
    dependsOnEnv: compilation.dependsOnEnv || importsEnv,
    isCacheable() {
      if (config.files.some(extendsPackage) || !loaded.imports.every((result) => result.isCacheable())) return false
      // A schema can read anything, so neither its output nor its issues may be kept.
      if (loaded.file && !configs.every((item) => item.isValid)) return false
      if (results.some((result) => result?.isAsync) && !compilation.validatesAtRunTime) return false
      // If a dependency is missing, a base was found through a symbolic link, which is not reported.
      return !configs.some(holdsSecret) && [...dependencies].every(isFile)
    },
  }
}

function extendsPackage({ directives }: SourceFile): boolean {
  return directives.extends !== undefined && namesPackage(directives.extends.path)
}
