import { type Diagnostic, distinct, isError } from '../../base/diagnostics/diagnostic.ts'
import { type CompileResult, compilePlan } from '../../codegen/compile.ts'
import { createVariant, isUsable, type ModulePlan, type Variant } from '../../codegen/plan.ts'
import { canInline } from '../../codegen/rich-value.ts'
import { DEFAULT_ENVIRONMENT } from '../../read/model/directives.ts'
import { hasPublicColumn } from '../../resolve/public-rows.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { reportDroppedKeys } from '../../resolve/schema/dropped-keys.ts'
import type { SchemaResult } from '../../resolve/schema/validate.ts'
import { findBindings, needsEnvironment } from '../../resolve/variables/bindings.ts'
import { checkPublicVariables, inlinePublicVariables, readPublicDefaults } from '../../resolve/variables/public.ts'
import { resolveVariables } from '../../resolve/variables/resolve.ts'
import type { Env } from '../../runtime/bindings.ts'
import type { ConfigLoader, ReadRequest } from './config-loader.ts'
import { BrowserDotenv } from './dotenv-files.ts'
import { listOverrides } from './override-files.ts'

export interface CompileRequest extends ReadRequest {
  /** For a build whose output is shipped, this says where it will run, and where to read the public variables. */
  bundle?: { runtime?: 'server' | 'browser' | undefined; mayBeServer?: boolean | undefined; env: Env } | undefined
  /**
   * Says that the module runs where it is compiled, as under the Node hook. It then reads the environment, the overrides
   * and all variables when it is evaluated. `defaults` has values for the public variables that are unset at that time.
   * `env` is used only to tell a watcher which override files variables name. `isForCache` says that the module may be kept.
   */
  inPlace?: { defaults?: Env | undefined; env?: Env | undefined; isForCache?: boolean } | undefined
  /** Says that the caller wants the value in one environment, even of a page that exports a function. */
  isValueOnly?: boolean | undefined
}

/** The work on one config: reads its files, and decides what is settled now and what is left to the running program. */
export class Compilation {
  readonly dependencies = new Set<string>()
  /** The module does not depend on these files, but a watcher should run it again when one of them changes. */
  readonly overridePaths: string[] = []
  /** The config in the environment that the module is built for, followed by the others that the module holds. */
  readonly configs: [ResolvedConfig, ...ResolvedConfig[]]
  readonly #loader: ConfigLoader
  readonly #path: string
  readonly #request: CompileRequest
  readonly #bundledFor: ModulePlan['bundledFor']
  /** Whether only the host says that this build is for the browser, and it can be wrong. */
  readonly #mayBeServer: boolean
  /** Whether the module reads the overrides and all variables when it runs. */
  readonly #loadsAtRunTime: boolean
  readonly #choosesEnvironment: boolean
  /** Whether the module depends on more than the repository's files: on the target, the environment or an override. */
  readonly dependsOnEnv: boolean
  readonly #browserDotenv = new BrowserDotenv(this.dependencies)
  /** The environment whose `.env` files a server's bundle reads if no variable names another. */
  readonly #dotenvEnvironment: string | undefined
  #defaults: Env | undefined

  constructor(loader: ConfigLoader, path: string, request: CompileRequest) {
    const { bundle, inPlace } = request
    const options = loader.projects.optionsOf(path)
    this.#loader = loader
    this.#path = path
    this.#request = request
    this.#bundledFor = bundle && (options.runtime ?? bundle.runtime ?? 'server')
    this.#mayBeServer = options.runtime === undefined && bundle?.mayBeServer === true

    // A module that runs in place must not depend on the variables of the process that compiles it.
    const option = request.environment ?? options.environment
    const first = this.#read(inPlace ? option || DEFAULT_ENVIRONMENT : request.environment)
    const isFunction = first.main.format.export === 'function' && !request.isValueOnly
    this.#loadsAtRunTime = inPlace !== undefined || (isFunction && this.#bundledFor !== 'browser')
    this.#choosesEnvironment = this.#loadsAtRunTime && (isFunction || !option)

    const names = this.#choosesEnvironment ? [DEFAULT_ENVIRONMENT, ...first.environments] : []
    this.configs = [first, ...names.filter((name) => name !== first.environment).map((name) => this.#read(name))]
    // A `dotenv` page reads the files itself, so it takes no defaults from the host's reading of them.
    if (first.main.format.dotenv) this.#dotenvEnvironment = loader.chooseEnvironment(path, request).name
    else if (inPlace?.defaults) this.#defaults = readPublicDefaults(this.configs, inPlace.defaults)

    const dependsOnTarget =
      bundle !== undefined &&
      (isFunction || first.main.format.dotenv || hasPublicColumn(first) || findBindings(first).length > 0)
    const recordsEnvironment = !inPlace && needsEnvironment(findBindings(first))
    if (this.#loadsAtRunTime) this.overridePaths = listOverrides(first, inPlace?.env ?? {})
    else if (isFunction) this.#prepareBrowserFunction(first)
    else this.#settleNow(first)
    this.dependsOnEnv = dependsOnTarget || recordsEnvironment || this.#hasVariants()
  }

  /** Whether the module is for a browser, and has only the rows that a Public column marks. */
  get buildsPublicPart(): boolean {
    return this.#bundledFor === 'browser' && hasPublicColumn(this.configs[0])
  }

  /** Whether the schema's input is complete only when the module runs. */
  get validatesAtRunTime(): boolean {
    const [first] = this.configs
    if (this.#loadsAtRunTime && (first.takesOverrides || first.main.format.export === 'function')) return true
    return this.configs.every((config) => findBindings(config).length > 0)
  }

  #read(environment: string | undefined): ResolvedConfig {
    const readDotenv = this.#bundledFor === 'browser' ? this.#browserDotenv.read : this.#request.readDotenv
    return this.#loader.readConfig(
      this.#path,
      {
        ...this.#request,
        environment,
        env: this.#request.env ?? this.#request.overrides?.env,
        overrides: undefined,
        readDotenv,
      },
      this.dependencies,
    )
  }

  /** A browser has no files. The values that public variables have now are only defaults, which a call can replace. */
  #prepareBrowserFunction(config: ResolvedConfig): void {
    if (!config.isValid) return
    checkPublicVariables(config, this.#mayBeServer)
    this.#defaults = readPublicDefaults([config], this.#browserDotenv.addTo(this.#request.bundle?.env ?? {}))
  }

  /** Reads the overrides now, and those variables that the request allows. */
  #settleNow(config: ResolvedConfig): void {
    const { env, bundle, mode } = this.#request
    this.#loader.addOverrides(config, this.#path, this.#request, this.dependencies)
    if (bundle) reportBundledOverrides(config, mode)
    if (!config.isValid) return

    const isForBrowser = this.#bundledFor === 'browser'
    if (env) resolveVariables(config, env)
    // With `dotenv`, a server reads even its public variables when it runs, so that no `.env` value is in the build.
    else if (bundle && (isForBrowser || !config.main.format.dotenv))
      inlinePublicVariables(config, this.#browserDotenv.addTo(bundle.env), isForBrowser, this.#mayBeServer)
  }

  /**
   * Generates the result. `schemaResults` has the result for each of the `configs`. `schemaImportsEnv` says that the
   * schema imports a config which depends on the environment.
   */
  finish(schemaResults: (SchemaResult | undefined)[], schemaImportsEnv: boolean): CompileResult {
    const isSchemaDynamic = schemaImportsEnv && this.#request.inPlace !== undefined
    const variants = this.configs.map((config, index) => this.#toVariant(config, schemaResults[index], isSchemaDynamic))
    const plan = this.#createPlan(variants as ModulePlan['variants'], isSchemaDynamic)
    return this.#loadsAtRunTime ? compilePlan(plan, this.#diagnosticsOf(plan)) : compilePlan(plan)
  }

  #toVariant(config: ResolvedConfig, result: SchemaResult | undefined, isSchemaDynamic: boolean): Variant {
    const bundlesSchema = this.#bundledFor !== undefined && !this.buildsPublicPart
    if (bundlesSchema && result && bundlesSchemaInput(config, result)) reportDroppedKeys(config, result.output)
    const { diagnostics } = config
    // Such a schema has been run with the imports of one environment, so its issues mean nothing for the others.
    return createVariant(
      config,
      result,
      isSchemaDynamic ? diagnostics.filter(({ code }) => code !== 'schema') : diagnostics,
    )
  }

  #createPlan(variants: ModulePlan['variants'], isSchemaDynamic: boolean): ModulePlan {
    const [first] = this.configs
    const { inPlace, mode, source } = this.#request
    const plan: ModulePlan = {
      variants,
      choosesEnvironment: this.#choosesEnvironment && first.environments.length > 0,
      isSchemaDynamic,
      defaults: this.#defaults,
      bundledFor: this.#bundledFor,
      isDevelopment: mode === 'development' || (mode !== 'production' && process.env.NODE_ENV === 'development'),
    }
    if (inPlace) {
      plan.mode = mode
      plan.isForCache = inPlace.isForCache
      plan.requestedEnvironment = this.#loader.projects.optionsOf(this.#path).environment
      if (!this.#choosesEnvironment) plan.fixedEnvironment = first.requestedEnvironment
    } else if (first.main.format.dotenv) {
      plan.requestedEnvironment = this.#dotenvEnvironment
    } else if (variants.some((variant) => needsEnvironment(variant.bindings))) {
      plan.requestedEnvironment = first.requestedEnvironment
    }
    if (this.#loadsAtRunTime && first.takesOverrides) plan.overridesFrom = inPlace ? 'page' : 'working directory'
    if (this.#hasVariants())
      plan.readEveryEnvironment = () => this.#loader.readEveryEnvironment(this.#path, first, source)
    return plan
  }

  /** Whether the config can have other values than those of its main file and bases. */
  #hasVariants(): boolean {
    const [first] = this.configs
    return first.environments.length > 0 || first.files.some((file) => file.isOverride)
  }

  /**
   * Decides which diagnostics count now. An environment with errors throws only if it is chosen, unless none works. A
   * bundle is stricter: a layer that cannot be read fails the build, and so does the environment that it is built for.
   */
  #diagnosticsOf(plan: ModulePlan): Diagnostic[] {
    const [first] = plan.variants
    const usable = plan.variants.filter((variant) => isUsable(variant, plan))
    if (usable.length === 0) return first.diagnostics

    const all = distinct(plan.variants.flatMap((variant) => variant.diagnostics))
    if (this.#request.inPlace) return all.filter((diagnostic) => !isError(diagnostic))
    if (!usable.includes(first) && first.config.environment !== DEFAULT_ENVIRONMENT) return first.diagnostics
    return all.filter((diagnostic) => diagnostic.code !== 'schema')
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
