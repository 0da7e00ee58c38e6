import { isError } from '../base/diagnostics/diagnostic.ts'
import { formatErrors, MdConfigError } from '../base/diagnostics/error.ts'
import { formatDiagnostics } from '../base/diagnostics/format.ts'
import { DEFAULT_ENVIRONMENT } from '../read/model/directives.ts'
import { switchesOf } from '../read/model/edition.ts'
import { embedPage } from '../resolve/embedded-page.ts'
import { overridePatternsOf } from '../resolve/layers/override-patterns.ts'
import { overriddenPaths } from '../resolve/layers/overrides.ts'
import { hasPublicColumn } from '../resolve/public-rows.ts'
import { findPositions } from '../resolve/schema/positions.ts'
import { needsEnvironment, positionIn, type RuntimeBinding, valueWithSlots } from '../resolve/variables/bindings.ts'
import type { Position } from '../runtime/bindings.ts'
import type { EnvironmentList } from '../runtime/environment.ts'
import { canWarn, fillCall, fillFunction } from './fill.ts'
import { InlineHelpers } from './inline-helpers.ts'
import { literal, PROCESS_ENV, parsedLiteral, withoutFolders } from './names.ts'
import {
  appliesSchema,
  exportsFunction,
  isBroken,
  isLarge,
  isUsable,
  type ModulePlan,
  readsDotenv,
  type Variant,
} from './plan.ts'
import { ignoreServerRowsStatement } from './public-config.ts'
import { richLiteral } from './rich-value.ts'

/** What differs between the hosts that run a module. */
export interface LoaderHost {
  /** Whether the module shows the page's warnings itself, as Node's own warnings. Other hosts show them when they compile. */
  emitsWarnings?: boolean
  /** An expression for `mdconfig/runtime`, which is evaluated only if an override exists. Without it, that is imported. */
  runtimeExpression?: string
  /** An expression for a synchronous stand-in of an asynchronous schema. Its output must be data that code can rebuild. */
  blockingSchemaExpression?: string | undefined
}

/**
 * Writes the function that loads a config. It reads the `.env` files, chooses the environment, reads the overrides and
 * the variables, and applies the schema. An ordinary module calls it once, and `export=function` exports it.
 *
 * Each step is written only if the page needs it. The code can refer to the module's variables `schema` and
 * `fillWithOverrides`.
 */
export class LoaderWriter {
  readonly #plan: ModulePlan
  readonly #host: LoaderHost
  readonly #helpers = new InlineHelpers()
  readonly #first: Variant
  readonly #usable: Variant[]
  /** Whether a row is required only in some environments. */
  readonly #needsEnvironment: boolean

  constructor(plan: ModulePlan, host: LoaderHost) {
    this.#plan = plan
    this.#host = host
    this.#first = plan.variants[0]
    this.#usable = plan.variants.filter((variant) => isUsable(variant, plan))
    this.#needsEnvironment = this.#usable.some((variant) => needsEnvironment(variant.bindings))
  }

  /** Returns an expression whose value is the function. */
  write(): string {
    const bindings = this.#usable.flatMap((variant) => variant.bindings)
    const steps = [
      ...this.#readEnv(),
      ...this.#chooseEnvironment(),
      ...this.#listActiveEnvironments(),
      ...this.#showWarnings(),
      ...this.#fill(),
      ...this.#showVariableWarnings(bindings),
      ...this.#finish(),
    ]
    const body = `${fillFunction(bindings, this.#helpers)}\nreturn function (options) {\n${steps.join('\n')}\n};`
    return `${this.#helpers.wrap('', body)}()`
  }

  /** Declares `env`. In a function, `given` is the caller's own variables. */
  #readEnv(): string[] {
    const { defaults, bundledFor } = this.#plan
    const statements: string[] = []
    const withDefaults = (env: string): string => `${this.#helpers.use('toEnv')}(${env}, ${literal(defaults ?? {})})`
    let env = defaults ? withDefaults(this.#processEnv()) : this.#processEnv()
    if (exportsFunction(this.#plan)) {
      statements.push('options = options || {};', 'var given = options.env;')
      // Outside a browser, the defaults stand in for `process.env`, so the caller's variables replace them too.
      const given = bundledFor === 'browser' ? withDefaults('given') : `${this.#helpers.use('toEnv')}(given)`
      env = `given ? ${given} : ${env}`
    }
    return [...statements, `var env = ${this.#helpers.use('withPlatformCasing')}(${env});`]
  }

  /** Returns an expression for `process.env`. It warns if a module that needs variables finds none, except in a browser. */
  #processEnv(): string {
    const readsVariables = this.#usable.some(({ bindings }) =>
      bindings.some((row) => row.template || row.setting?.name),
    )
    if (!readsVariables || this.#plan.bundledFor === 'browser') return PROCESS_ENV
    const { file } = this.#startOfPage()
    const fix = exportsFunction(this.#plan)
      ? `pass { env } to the function of ${file}`
      : `add export=function to ${file}, and pass it { env }`
    return `${this.#helpers.use('readProcessEnv')}(${literal(fix)})`
  }

  /** Declares `choice`, which is the requested environment, and `environment`, which is the one whose values are used. */
  #chooseEnvironment(): string[] {
    const plan = this.#plan
    const helpers = this.#helpers
    const statements: string[] = []
    const selects = this.#selectsEnvironment()
    if (selects || readsDotenv(plan) || this.#needsEnvironment) {
      statements.push(`function choose(env) { return ${this.#choiceExpression()}; }`)
      statements.push(`var choice = ${this.#withDotenv('choose(env)')};`)
    }
    if (selects) {
      const allowsTypos = this.#first.config.main.format.allow.includes('near-environment')
      const list = literal(this.#environmentList(), 0)
      const warn = allowsTypos ? '' : `, ${this.#warn()}`
      statements.push(`var environment = ${helpers.use('selectEnvironment')}(choice, ${list}${warn});`)
    }
    return statements
  }

  /** Declares `active`, which lists the environments that count for a row that is required `in production`. */
  #listActiveEnvironments(): string[] {
    if (!this.#needsEnvironment) return []
    const { fixedEnvironment } = this.#plan
    if (fixedEnvironment) return [`var active = [${literal(fixedEnvironment)}];`]
    if (this.#selectsEnvironment() || this.#first.config.environment === DEFAULT_ENVIRONMENT) {
      return ['var active = [choice.name];']
    }
    // The choice is the layer that this bundle contains. The environment that it is started in counts as well.
    return [`var active = [choice.name, ${this.#helpers.use('chooseEnvironment')}(undefined, env).name];`]
  }

  /** A browser's function holds one environment, but it still rejects a call that asks for another. */
  #selectsEnvironment(): boolean {
    if (this.#first.config.environments.length === 0) return false
    return this.#plan.choosesEnvironment === true || exportsFunction(this.#plan)
  }

  #choiceExpression(): string {
    const { choosesEnvironment, mode, requestedEnvironment } = this.#plan
    const { environment } = this.#first.config
    const options: string[] = []
    if (exportsFunction(this.#plan)) options.push('options.environment')
    if (!choosesEnvironment && environment !== DEFAULT_ENVIRONMENT) options.push(literal(environment))
    const option = options.join(' || ') || 'undefined'
    // Variables never choose the environment of a browser.
    const env = this.#plan.bundledFor === 'browser' ? '{}' : 'env'
    // A function's caller can pass `NODE_ENV`, so there the host's mode is only the last resort.
    const fallbacks = exportsFunction(this.#plan)
      ? [undefined, requestedEnvironment ?? mode]
      : [mode, requestedEnvironment]
    const names = fallbacks.map((name) => (name === undefined ? 'undefined' : literal(name)))
    return `${this.#helpers.use('chooseEnvironment')}(${option}, ${env}, ${names.join(', ')})`
  }

  #withDotenv(choice: string): string {
    if (!readsDotenv(this.#plan)) return choice
    const onUnexpanded = `function (file, name) { ${this.#warn()}(${this.#helpers.use('describeUnexpanded')}(file, name)); }`
    const load = `${this.#helpers.use('loadDotenv')}(choose, ${onUnexpanded})`
    return exportsFunction(this.#plan) ? `given ? ${choice} : ${load}` : load
  }

  #environmentList(): EnvironmentList {
    const { config } = this.#first
    const names = this.#plan.choosesEnvironment ? [...config.environments, DEFAULT_ENVIRONMENT] : [config.environment]
    const file = config.files.find((candidate) => candidate.directives.environments) ?? config.main
    const position = positionIn(file, file.directives.environments?.start ?? 0)
    return { ...position, file: withoutFolders(position.file), names, builtFor: this.#builtFor() }
  }

  /** A module that runs in place is compiled in the default environment, whatever the host's mode is. */
  #builtFor(): string {
    const { mode, requestedEnvironment } = this.#plan
    const { environment, environments } = this.#first.config
    const followsMode = exportsFunction(this.#plan) && !requestedEnvironment
    return followsMode && mode && environments.includes(mode) ? mode : environment
  }

  /** The warnings come before the variables are read, because one of them may explain why a variable is missing. */
  #showWarnings(): string[] {
    if (!this.#host.emitsWarnings) return []
    const statements: string[] = []
    for (const variant of this.#usable) {
      const warnings = variant.diagnostics.filter((diagnostic) => !isError(diagnostic))
      if (warnings.length === 0) continue
      statements.push(this.#inEnvironment(variant, `${this.#warn()}(${literal(formatDiagnostics(warnings))});`))
    }
    return statements
  }

  /** Declares `filled`, which is a `FilledConfig`. */
  #fill(): string[] {
    const variants = this.#plan.variants.map((variant) => this.#inEnvironment(variant, this.#fillVariant(variant)))
    if (!this.#plan.overridesFrom) return ['var filled;', ...variants]
    return [
      'var filled;',
      `if (${this.#overrideCondition()}) {`,
      ...this.#readOverrides(),
      '} else {',
      ...variants,
      '}',
    ]
  }

  #fillVariant(variant: Variant): string {
    const { config, diagnostics, bindings, schemaResult } = variant
    if (isBroken(variant)) {
      const errors = diagnostics.filter(isError).map(({ fixes, ...error }) => error)
      const parts = [new MdConfigError(errors).message, errors, formatErrors(errors)].map((part) => literal(part))
      return `throw ${this.#helpers.use('createConfigError')}(${parts.join(', ')});`
    }
    const hasSchema = appliesSchema(variant, this.#plan)
    if (schemaResult && !hasSchema) return `return ${richLiteral(schemaResult.output)};`
    const value = valueWithSlots(config, bindings)
    const fill = `filled = ${fillCall(isLarge(config) ? parsedLiteral(value) : literal(value), bindings, hasSchema, this.#needsEnvironment)};`
    if (!schemaResult?.isSkipped) return fill
    // The compiler has not checked the page's own values, so an issue can be about any of them.
    return `{\n${fill}\nfilled.positions = ${parsedLiteral(findPositions(config))};\n}`
  }

  /** Shows the warnings about old names and about strings that look damaged. An override can add a string to any page. */
  #showVariableWarnings(bindings: readonly RuntimeBinding[]): string[] {
    const { allow } = this.#first.config.main.format
    const hasOldNames = bindings.some((binding) => binding.setting?.oldNames)
    const showsOldNames = hasOldNames && !allow.includes('old-name')
    const canBeDamaged = canWarn(bindings) || this.#plan.overridesFrom !== undefined
    const showsDamage = canBeDamaged && !allow.includes('damaged-variable')
    if (!showsOldNames && !showsDamage) return []
    let filter = ''
    if (!showsDamage) filter = 'if (warning.isOldName) '
    else if (hasOldNames && !showsOldNames) filter = 'if (!warning.isOldName) '
    return [`for (var warning of filled.warnings) ${filter}${this.#warn()}(warning.message);`]
  }

  #overrideCondition(): string {
    const patterns = overridePatternsOf(this.#first.config, this.#plan.overridesFrom === 'page')
    const hasOverride = `${this.#helpers.use('hasOverride')}(${literal(patterns, 0)}, env)`
    if (this.#usable.length === this.#plan.variants.length) return hasOverride
    return `${this.#usableNames()}.includes(environment) && ${hasOverride}`
  }

  #readOverrides(): string[] {
    const { runtimeExpression } = this.#host
    const [first = this.#first, ...others] = this.#usable
    const page = embedPage(
      [first.config, ...others.map((variant) => variant.config)],
      this.#plan.overridesFrom === 'page',
    )
    const environment = this.#selectsEnvironment() ? 'environment' : literal(this.#first.config.environment)
    const active = this.#needsEnvironment ? 'activeEnvironments: active, ' : ''
    const call = `{ page: ${parsedLiteral(page)}, environment: ${environment}, environments: ${this.#usableNames()}, ${active}env: env, warn: ${this.#warn()} }`
    return [
      `filled = ${runtimeExpression ? `${runtimeExpression}.` : ''}fillWithOverrides(${call});`,
      // A test's sandbox has its own `Object` and `Array`, which the value must be made of.
      'filled.value = JSON.parse(JSON.stringify(filled.value));',
    ]
  }

  /** Throws for the errors, applies the schema and hides the secrets. */
  #finish(): string[] {
    const helpers = this.#helpers
    const hasSecrets = this.#usable.some((variant) => variant.bindings.some((binding) => binding.setting?.isSecret))
    const secretPaths = hasSecrets ? `${helpers.use('secretPathsIn')}(filled.sites)` : undefined
    const { labelsSecrets } = switchesOf(this.#first.config.main.format)
    if (!this.#usable.some((variant) => appliesSchema(variant, this.#plan))) {
      const loaded = `${helpers.use('load')}(filled, env)`
      return [
        ...this.#ignoreServerRows(),
        `return ${secretPaths ? `${helpers.use(labelsSecrets ? 'labelSecrets' : 'hideSecrets')}(${loaded}, ${secretPaths})` : loaded};`,
      ]
    }

    const statements: string[] = []
    const bundledOverrides = overriddenPaths(this.#first.config)
    if (bundledOverrides.length > 0) statements.push(`filled.overriddenPaths = ${literal(bundledOverrides, 0)};`)
    const loaded = `${helpers.use('loadWithSchema')}(filled, env, schema, ${literal(this.#startOfPage(), 0)})`
    if (!secretPaths) return [...statements, `return ${loaded};`]
    const hidden = `${helpers.use(labelsSecrets ? 'labelInOutput' : 'hideInOutput')}(filled.value, ${secretPaths}, function () { return ${loaded}; })`
    return [...statements, `return ${hidden};`]
  }

  /** The function `publicConfig` passes its paths, and then works without the other rows. A schema needs them all. */
  #ignoreServerRows(): string[] {
    if (!exportsFunction(this.#plan) || !hasPublicColumn(this.#first.config)) return []
    return [ignoreServerRowsStatement(this.#helpers)]
  }

  #startOfPage(): Position {
    const position = positionIn(this.#first.config.main, 0)
    return { ...position, file: withoutFolders(position.file) }
  }

  #inEnvironment(variant: Variant, statement: string): string {
    if (this.#plan.variants.length === 1) return statement
    return `if (environment === ${literal(variant.config.environment)}) ${statement}`
  }

  #usableNames(): string {
    const names = this.#usable.map((variant) => variant.config.environment)
    return literal(names, 0)
  }

  /** Returns the name of the function that shows a warning. */
  #warn(): string {
    return this.#helpers.use(this.#host.emitsWarnings ? 'emitWarningOnce' : 'logWarningOnce')
  }
}
