import type { Value } from '../base/data/value.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import { MdConfigError } from '../base/diagnostics/error.ts'
import { withVerifiedFixes } from '../base/diagnostics/lazy-fixes.ts'
import { switchesOf } from '../read/model/edition.ts'
import type { Env } from '../runtime/bindings.ts'
import { load } from '../runtime/load.ts'
import type { LoadError } from '../runtime/load-error.ts'
import { loadWithSchema } from '../runtime/load-with-schema.ts'
import { labelInOutput } from '../runtime/output-labels.ts'
import { withPlatformCasing } from '../runtime/platform-casing.ts'
import { labelSecrets } from '../runtime/secret-labels.ts'
import { hideInOutput, hideSecrets } from '../runtime/secrets.ts'
import type { ReadOptions } from './read-source.ts'
import type { ResolvedConfig } from './resolved-config.ts'
import { withKeptSettings } from './schema/kept-settings.ts'
import { applySchemaNow, isSchema, type Schema } from './schema/validate.ts'
import { readSingleFile } from './single-file.ts'
import { positionIn } from './variables/bindings.ts'
import { resolveVariables } from './variables/resolve.ts'

export interface ParseOptions<Output = Value> extends ReadOptions {
  /** A Standard Schema, such as Zod's. The result is its output. A schema that the file names is never loaded. */
  schema?: Schema<Output> | undefined
  /** The variables, for a file that turns them on or has a settings table. `process.env` is never read. */
  env?: Env | undefined
}

export interface ParseResult<Output = Value> {
  /** The config's value, or `undefined` after an error. */
  value: Output | undefined
  /** The errors and warnings, in the order of the file. */
  diagnostics: Diagnostic[]
}

/**
 * Reads a config, and returns its value and its diagnostics. Bad input never throws.
 *
 * @example
 * const { value, diagnostics } = parseDocument('- host:localhost')
 * console.warn(formatDiagnostics(diagnostics))
 */
export function parseDocument<Output = Value>(
  source: string | Uint8Array,
  options: ParseOptions<Output> = {},
): ParseResult<Output> {
  const { value, diagnostics } = evaluateConfig(readSingleFile(source, options), options)
  return { value, diagnostics: withVerifiedFixes(diagnostics) }
}

/**
 * Reads a config and returns its value, or throws an `MdConfigError`. Use `parseDocument` to see warnings.
 *
 * @example
 * parse('- port: 8080', { values: 'typed' }) // { port: 8080 }
 */
export function parse<Output = Value>(source: string | Uint8Array, options: ParseOptions<Output> = {}): Output {
  if (options.schema === undefined) {
    // Most files need only their value, which is much faster to read.
    const config = readSingleFile(source, options, { valueOnly: true })
    if (config.isValid && !config.hasVariables) return config.value as Output
    if (config.isValid && config.main.spanIndex) return valueOrThrow(evaluateConfig(config, options))
  }
  // A schema needs the positions of the values, and an error lists the warnings too.
  return valueOrThrow(evaluateConfig(readSingleFile(source, options), options))
}

/** Reads a config's variables, applies the caller's schema, and hides the secrets in the result. */
export function evaluateConfig<Output>(
  config: ResolvedConfig,
  { schema, env = {} }: ParseOptions<Output>,
  mayDefer = false,
): ParseResult<Output> {
  const deferred: LoadError[] = []
  const secretPaths = config.isValid ? resolveVariables(config, env, { deferred: mayDefer ? deferred : undefined }) : []
  const { labelsSecrets } = switchesOf(config.main.format)
  let value: Output | undefined
  if (schema !== undefined && config.isValid) {
    const hide = labelsSecrets ? labelInOutput : hideInOutput
    value = hide(config.value, secretPaths, () => outputOf(config, schema, deferred, env))
  } else {
    const hide = labelsSecrets ? labelSecrets : hideSecrets
    value = hide(
      load({ value: config.value, errors: deferred, warnings: [], sites: [] }, withPlatformCasing(env)),
      secretPaths,
    ) as Output
  }
  const { diagnostics } = config
  return { value: diagnostics.some(isError) ? undefined : value, diagnostics }
}

/** Applies a schema. While a variable is deferred, the schema gets a placeholder, as it does in a generated module. */
function outputOf<Output>(
  config: ResolvedConfig,
  schema: Schema<Output>,
  deferred: LoadError[],
  env: Env,
): Output | undefined {
  if (deferred.length > 0 && isSchema(schema)) {
    const filled = { value: structuredClone(config.value), errors: deferred, warnings: [], sites: [] }
    const output = loadWithSchema(
      filled,
      withPlatformCasing(env),
      withKeptSettings(config, schema),
      positionIn(config.main, 0),
    )
    // An asynchronous schema is reported below.
    if (!(output instanceof Promise)) return output as Output
  }
  const hint = 'leave the schema out of this call, and await schema["~standard"].validate(value) yourself'
  return applySchemaNow(config, schema, hint).output
}

export function valueOrThrow<Output>({ value, diagnostics }: ParseResult<Output>): Output {
  if (diagnostics.some(isError)) throw new MdConfigError(diagnostics)
  return value as Output
}
