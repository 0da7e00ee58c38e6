import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import type { SchemaResult } from '../resolve/schema/validate.ts'
import { findBindings, type RuntimeBinding } from '../resolve/variables/bindings.ts'
import type { Env } from '../runtime/bindings.ts'
import { canInline } from './rich-value.ts'

/** A config in one environment, after everything that can be done with it at compile time. */
export interface Variant {
  config: ResolvedConfig
  diagnostics: Diagnostic[]
  /** What is left for the running program. */
  bindings: RuntimeBinding[]
  /** This is set if the config names a schema, and the compiler has run it. */
  schemaResult: SchemaResult | undefined
}

/** Says what a module contains, and what it decides when it runs. */
export interface ModulePlan {
  /** The environment that the module is built for comes first. */
  variants: [Variant, ...Variant[]]
  /** Whether the module chooses among its variants when it runs. */
  choosesEnvironment?: boolean
  /** The environment that was requested at compile time, which the page need not declare. */
  requestedEnvironment?: string | undefined
  /** The environment that an option names for a module that runs in place. No variable can then choose another. */
  fixedEnvironment?: string | undefined
  /** A mode that wins over `NODE_ENV`. */
  mode?: string | undefined
  /** If the module reads overrides when it runs, this says where a plain path starts. */
  overridesFrom?: 'page' | 'working directory' | undefined
  /** Whether the schema's output can differ from what it was at compile time, even with the same input. */
  isSchemaDynamic?: boolean
  /** Whether a cache keeps the module. A schema can read anything, so such a module never contains its output. */
  isForCache?: boolean | undefined
  /** The values of public variables, for those that are unset when the module runs. */
  defaults?: Env | undefined
  /** Where a bundle will run. It is missing for a module that runs where it was compiled. */
  bundledFor?: 'server' | 'browser' | undefined
  /** Whether the bundle is built for development. */
  isDevelopment?: boolean
  /** This is set for a browser's part of a page with a Public column. Its source map must not contain the page. */
  publicPart?: {
    /** The hashes of the keys that throw when they are read. */
    serverKeyHashes: number[]
    /** Whether the schema, which this part leaves out, is asynchronous. */
    isAsync: boolean
  }
  /** Reads the config in each of its environments and without overrides, which is what a declaration describes. */
  readEveryEnvironment?: (() => ResolvedConfig[]) | undefined
}

export function createVariant(
  config: ResolvedConfig,
  schemaResult?: SchemaResult,
  diagnostics = config.diagnostics,
): Variant {
  return { config, diagnostics, schemaResult, bindings: findBindings(config) }
}

export function isBroken(variant: Variant): boolean {
  return variant.diagnostics.some(isError)
}

/** Whether a variant can be used. An override can repair a value that only the schema rejects. */
export function isUsable(variant: Variant, plan: ModulePlan): boolean {
  return variant.diagnostics.every((item) => !isError(item) || (plan.overridesFrom && item.code === 'schema'))
}

export function exportsFunction({ variants }: ModulePlan): boolean {
  return variants[0].config.main.format.export === 'function'
}

export function readsDotenv({ variants, bundledFor }: ModulePlan): boolean {
  return variants[0].config.main.format.dotenv && bundledFor !== 'browser'
}

/** Whether anything is left to do when the module runs. Otherwise the module is plain data. */
export function needsLoader(plan: ModulePlan): boolean {
  if (exportsFunction(plan) || readsDotenv(plan) || plan.choosesEnvironment || plan.overridesFrom) return true
  return plan.isSchemaDynamic === true || plan.variants[0].bindings.length > 0
}

/** Whether the module applies the schema when it runs. Otherwise it contains the schema's output. */
export function appliesSchema({ schemaResult, bindings }: Variant, plan: ModulePlan): boolean {
  if (!schemaResult) return false
  if (bindings.length > 0 || plan.overridesFrom || plan.isSchemaDynamic || exportsFunction(plan)) return true
  if (plan.isForCache && !schemaResult.isAsync) return true
  return !canInline(schemaResult.output)
}

/** For a large page, a module that loads fast matters more than one that is easy to read. */
export function isLarge(config: ResolvedConfig): boolean {
  return config.files.some((file) => file.reporter.lines.text.length > 10_000)
}
