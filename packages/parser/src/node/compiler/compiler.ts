import { MdConfigError } from '../../base/diagnostics/error.ts'
import { type CompileResult, compileConfig } from '../../codegen/compile.ts'
import { canInline } from '../../codegen/rich-value.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { reportDroppedKeys } from '../../resolve/schema/dropped-keys.ts'
import { applySchema, applySchemaNow, type SchemaResult } from '../../resolve/schema/validate.ts'
import { findBindings, holdsSecret } from '../../resolve/variables/bindings.ts'
import { inlinePublicVariables, resolveVariables } from '../../resolve/variables/resolve.ts'
import type { Env } from '../../runtime/bindings.ts'
import { displayPath, toPath } from '../files/paths.ts'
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
  /** The names that the config and its bases declare. */
  environments: string[]
  /** Whether the config, a base, or a config that its schema imports names overrides. */
  takesOverrides: boolean
  /** Whether more than files decides the module: the choice of an environment, a public variable, or an override, which no cache may hold. */
  dependsOnEnv: boolean
  /**
   * Whether a cache may keep the module, for as long as the options, the environment's name and what the witness was
   * told stay the same. A schema or the search for a package asks more of the disk, and no cache may hold a secret.
   */
  isCacheable(): boolean
}

export interface CompileRequest extends ReadRequest {
  /** Of a build whose modules are shipped: where they will run, and where to read the public variables. */
  bundle?: { runtime?: 'server' | 'browser' | undefined; env: Env } | undefined
}

export function createCompiler(options?: ProjectsOptions): Compiler {
  return new Compiler({ reader: new ConfigLoader({ projects: new Projects(options) }) })
}

/** Compiles the configs that its reader reads, for every bundler, loader and command. */
export class Compiler {
  readonly loader: ConfigLoader
  readonly projects: Projects
  /** The configs whose schemas are being loaded. */
  readonly #loading = new Set<string>()

  constructor({ reader }: { reader: ConfigLoader }) {
    this.loader = reader
    this.projects = reader.projects
  }

  /** Reads a config and applies the schema that it names, which runs the project's code. */
  compile(path: string, request: CompileRequest = {}): FileResult {
    const { config, schema, finish } = this.#prepare(path, request)
    const remedy =
      "make it synchronous, since compileFile, Bun's runtime and a schema that imports a config cannot wait"
    return finish(schema && applySchemaNow(config, schema, remedy))
  }

  /**
   * The same for a host that can wait for an asynchronous schema. Only that gives a promise: a bundler asks for hundreds
   * of configs at once, and all their documents would be in memory together.
   */
  compileAsync(path: string, request: CompileRequest = {}): FileResult | Promise<FileResult> {
    const { config, schema, finish } = this.#prepare(path, request)
    const outcome = schema && applySchema(config, schema)
    return outcome instanceof Promise ? outcome.then(finish) : finish(outcome)
  }

  /** Runs the project's modules, which may import configs, and adds what they read to `dependencies`. */
  runner(
    dependencies = new Set<string>(),
    { environment, mode, env, bundle, overrides }: CompileRequest = {},
    onImport?: (result: FileResult) => void,
  ): ModuleRunner {
    return new ModuleRunner(dependencies, (path) => {
      if (!this.loader.isConfig(path)) throw new Error(`${displayPath(path)} is no config`)
      if (this.#loading.has(path)) throw new Error(`it imports ${displayPath(path)}, which needs this schema first`)
      const result = this.compile(path, { environment, mode, env, bundle, overrides })
      for (const dependency of result.dependencies) dependencies.add(dependency)
      if (!result.compiled) throw new MdConfigError(result.diagnostics)
      if (result.compiled.variables.length > 0)
        throw new Error(
          `it imports ${displayPath(path)}, whose variables only the running program may read; use "extends" instead`,
        )
      onImport?.(result)
      return result.compiled.value
    })
  }

  #prepare(given: string, request: CompileRequest) {
    const path = toPath(given)
    const { source, env, bundle, mode } = request
    const dependencies = new Set<string>()
    const config = this.loader.readConfig(path, request, dependencies)
    const { environments } = config
    const overrides = config.files.filter(({ isOverride }) => isOverride)
    let { takesOverrides } = config
    if (bundle && [mode, process.env.NODE_ENV, config.environment].includes('production'))
      for (const { reporter } of overrides)
        config.main.reporter.report(
          'override-bundled',
          config.main.directives.overrides ?? config.main.root,
          reporter.file ?? '',
        )
    let dependsOnEnv =
      environments.length + overrides.length > 0 || config.files.some(({ directives }) => directives.public?.length)
    const isForBrowser = (this.projects.optionsOf(path).runtime ?? bundle?.runtime) === 'browser'
    if (config.isValid && env) resolveVariables(config, env)
    else if (config.isValid && bundle) inlinePublicVariables(config, bundle.env, isForBrowser)

    const schemaFile = schemaFileOf(config.main, path)
    if (schemaFile) dependencies.add(schemaFile)
    const onImport = (imported: FileResult): void => {
      dependsOnEnv ||= imported.dependsOnEnv
      takesOverrides ||= imported.takesOverrides
    }
    this.#loading.add(path)
    const schema =
      schemaFile && config.isValid
        ? loadSchema(config.main, schemaFile, this.runner(dependencies, request, onImport))
        : undefined
    this.#loading.delete(path)

    const variants = () => this.loader.readEveryEnvironment(path, config, source)
    const finish = (outcome: SchemaResult | undefined): FileResult => {
      if (bundle && outcome && config.isValid && findBindings(config).length === 0 && !canInline(outcome.output))
        reportDroppedKeys(config, outcome.output)
      const { compiled, diagnostics } = compileConfig(config, outcome, {
        variants: environments.length + overrides.length > 0 ? variants : undefined,
        isForServer: bundle !== undefined && !isForBrowser,
      })
      const isAsync = outcome?.isAsync === true
      return {
        compiled,
        diagnostics,
        dependencies: [...dependencies],
        schemaFile,
        isAsync,
        environments,
        takesOverrides,
        dependsOnEnv,
        isCacheable: () => !schemaFile && !takesOverrides && !config.files.some(extendsPackage) && !holdsSecret(config),
      }
    }
    return { config, schema, finish }
  }
}

function extendsPackage({ directives }: SourceFile): boolean {
  return directives.extends !== undefined && namesPackage(directives.extends.path)
}
