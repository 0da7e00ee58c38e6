import { MdConfigError } from '../../base/diagnostics/error.ts'
import { type CompileResult, compileConfig } from '../../codegen/compile.ts'
import { canInline } from '../../codegen/rich-value.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { reportDroppedKeys } from '../../resolve/schema/dropped-keys.ts'
import { applySchema, applySchemaNow, type Schema, type SchemaResult } from '../../resolve/schema/validate.ts'
import { findBindings, holdsSecret } from '../../resolve/variables/bindings.ts'
import { inlinePublicVariables } from '../../resolve/variables/public.ts'
import { resolveVariables } from '../../resolve/variables/resolve.ts'
import type { Env } from '../../runtime/bindings.ts'
import { displayPath, isFile, toPath } from '../files/paths.ts'
import { Projects, type ProjectsOptions } from '../project/projects.ts'
import { loadSchema, schemaFileOf } from '../schema-runner/load-schema.ts'
import { ModuleRunner } from '../schema-runner/module-runner.ts'
import { ConfigLoader, type ReadRequest } from './config-loader.ts'
import { namesPackage } from './layer-files.ts'

export interface FileResult extends CompileResult {
  /** The other files that the result depends on. */
  dependencies: string[]
  schemaFile: string | undefined
  /** Whether the schema is asynchronous. */
  isAsync: boolean
  /** The environments that the config and its bases declare. */
  environments: string[]
  /** Whether overrides are named by the config, by a base, or by a config that its schema imports. */
  takesOverrides: boolean
  /** Whether the module depends on more than the repository's files: on the target, the environment, a public variable or an override. */
  dependsOnEnv: boolean
  /**
   * Whether a cache may keep the module while the options, the environment and the files given to `onFileRead` stay the
   * same. Loading a schema or resolving a package reads files that are not reported, and no cache may hold a secret.
   */
  isCacheable(): boolean
}

export interface CompileRequest extends ReadRequest {
  /** For a build whose output is shipped, this says where it will run, and where to read the public variables. */
  bundle?: { runtime?: 'server' | 'browser' | undefined; env: Env } | undefined
}

/** A config that has been read, and whose schema has been loaded but not yet applied. */
interface Compilation {
  path: string
  request: CompileRequest
  config: ResolvedConfig
  isForBrowser: boolean
  /** Whether it has variables or secrets, which a bundle for the browser treats differently from a server's. */
  dependsOnTarget: boolean
  dependencies: Set<string>
  schemaFile: string | undefined
  schema: Schema | undefined
  /** The results of the configs that the schema imports. */
  imports: FileResult[]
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
  compile(path: string, request: CompileRequest = {}): FileResult {
    const compilation = this.#prepare(toPath(path), request)
    const { config, schema } = compilation
    if (!schema) return this.#finish(compilation, undefined)
    const hint = "make it synchronous, since compileFile, Bun's runtime and a schema that imports a config cannot wait"
    return this.#finish(compilation, applySchemaNow(config, schema, hint))
  }

  /**
   * Compiles a config for a host that can wait for an asynchronous schema. Only such a schema makes it return a promise,
   * because a bundler asks for hundreds of configs at once, and otherwise they would all be in memory together.
   */
  compileAsync(path: string, request: CompileRequest = {}): FileResult | Promise<FileResult> {
    const compilation = this.#prepare(toPath(path), request)
    const { config, schema } = compilation
    const result = schema ? applySchema(config, schema) : undefined
    if (result instanceof Promise) return result.then((settled) => this.#finish(compilation, settled))
    return this.#finish(compilation, result)
  }

  /** Returns a runner for the project's modules, which may import configs. It adds the files that they read to `dependencies`. */
  runner(dependencies = new Set<string>(), request: CompileRequest = {}, imports: FileResult[] = []): ModuleRunner {
    const { environment, mode, env, bundle, overrides } = request
    return new ModuleRunner(dependencies, (path) => {
      const name = displayPath(path)
      if (!this.loader.isConfig(path)) throw new Error(`${name} is no config`)
      if (this.#loading.has(path)) throw new Error(`it imports ${name}, which needs this schema first`)
      const result = this.compile(path, { environment, mode, env, bundle, overrides })
      for (const dependency of result.dependencies) dependencies.add(dependency)
      if (!result.compiled) throw new MdConfigError(result.diagnostics)
      if (result.compiled.variables.length > 0) {
        throw new Error(`it imports ${name}, whose variables only the running program may read; use "extends" instead`)
      }
      imports.push(result)
      return result.compiled.value
    })
  }

  #prepare(path: string, request: CompileRequest): Compilation {
    const { env, bundle } = request
    const dependencies = new Set<string>()
    const config = this.loader.readConfig(path, request, dependencies)
    if (bundle) reportBundledOverrides(config, request.mode)

    const isForBrowser = (this.projects.optionsOf(path).runtime ?? bundle?.runtime) === 'browser'
    const dependsOnTarget = bundle !== undefined && config.isValid && findBindings(config).length > 0
    if (config.isValid) {
      if (env) resolveVariables(config, env)
      else if (bundle) inlinePublicVariables(config, bundle.env, isForBrowser)
    }

    const schemaFile = schemaFileOf(config.main, path)
    const imports: FileResult[] = []
    let schema: Schema | undefined
    if (schemaFile) dependencies.add(schemaFile)
    if (schemaFile && config.isValid) {
      this.#loading.add(path)
      schema = loadSchema(config.main, schemaFile, this.runner(dependencies, request, imports))
      this.#loading.delete(path)
    }
    return { path, request, config, isForBrowser, dependsOnTarget, dependencies, schemaFile, schema, imports }
  }

  #finish(compilation: Compilation, schemaResult: SchemaResult | undefined): FileResult {
    const { path, request, config, dependsOnTarget, schemaFile, imports } = compilation
    if (request.bundle && schemaResult && bundlesSchemaInput(config, schemaResult)) {
      reportDroppedKeys(config, schemaResult.output)
    }
    const hasVariants = config.environments.length > 0 || config.files.some((file) => file.isOverride)
    const { compiled, diagnostics } = compileConfig(config, schemaResult, {
      readVariants: hasVariants ? () => this.loader.readEveryEnvironment(path, config, request.source) : undefined,
      isServerBundle: request.bundle !== undefined && !compilation.isForBrowser,
    })

    const hasPublicVariables = config.files.some((file) => file.directives.public?.length)
    const takesOverrides = config.takesOverrides || imports.some((result) => result.takesOverrides)
    return {
      compiled,
      diagnostics,
      dependencies: [...compilation.dependencies],
      schemaFile,
      isAsync: schemaResult?.isAsync === true,
      environments: config.environments,
      takesOverrides,
      dependsOnEnv:
        dependsOnTarget || hasVariants || hasPublicVariables || imports.some((result) => result.dependsOnEnv),
      isCacheable() {
        if (schemaFile || takesOverrides || config.files.some(extendsPackage) || holdsSecret(config)) return false
        // If a dependency is missing, a base was found through a symbolic link, which is not reported.
        return [...compilation.dependencies].every(isFile)
      },
    }
  }
}

/** Warns if a production build contains an override, which is usually one developer's file. */
function reportBundledOverrides(config: ResolvedConfig, mode: string | undefined): void {
  if (![mode, process.env.NODE_ENV, config.environment].includes('production')) return
  const { reporter, directives, root } = config.main
  for (const file of config.files) {
    if (file.isOverride) reporter.report('override-bundled', directives.overrides ?? root, file.reporter.file ?? '')
  }
}

/** Whether the module contains the schema's input only because its output cannot be written as code. */
function bundlesSchemaInput(config: ResolvedConfig, { output }: SchemaResult): boolean {
  return config.isValid && findBindings(config).length === 0 && !canInline(output)
}

function extendsPackage({ directives }: SourceFile): boolean {
  return directives.extends !== undefined && namesPackage(directives.extends.path)
}
