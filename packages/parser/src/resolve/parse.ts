import type { Value } from '../base/data/value.ts'
import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.ts'
import { MdConfigError } from '../base/diagnostics/error.ts'
import type { Env } from '../runtime/bindings.ts'
import { hideInOutput, hideSecrets } from '../runtime/secrets.ts'
import { type ReadMode, type ReadOptions, readSource } from './read-source.ts'
import { ResolvedConfig } from './resolved-config.ts'
import { applySchemaNow, type Schema } from './schema/validate.ts'
import { reportOtherFiles } from './single-file.ts'
import { resolveVariables } from './variables/resolve.ts'

export interface ParseOptions<Output = Value> extends ReadOptions {
  /** A Standard Schema, such as Zod's. The result is its output. A schema that the file names is never loaded. */
  schema?: Schema<Output> | undefined
  /** The variables, for a file that turns them on or has a settings table. No others are read. */
  env?: Env | undefined
}

export interface ParseResult<Output = Value> {
  /** `undefined` after an error. */
  value: Output | undefined
  /** Errors and warnings, in the order of the file. */
  diagnostics: Diagnostic[]
}

/** Reads a config. Bad input gives diagnostics, and never an exception. */
export function parseDocument<Output = Value>(
  source: string | Uint8Array,
  options: ParseOptions<Output> = {},
): ParseResult<Output> {
  return resultOf(readAlone(source, options), options)
}

/** Reads a config, or throws an `MdConfigError`. Use `parseDocument` to see warnings. */
export function parse<Output = Value>(source: string | Uint8Array, options: ParseOptions<Output> = {}): Output {
  const quick = options.schema === undefined ? readAlone(source, options, { valueOnly: true }) : undefined
  if (quick?.isValid && !quick.hasVariables) return quick.mergedRoot.value as Output
  // The error lists the warnings too, and a schema needs the origins.
  return valueOrThrow(
    quick?.main.spanIndex && quick.isValid ? resultOf(quick, options) : parseDocument(source, options),
  )
}

function readAlone(source: string | Uint8Array, options: ParseOptions<unknown>, reading?: ReadMode): ResolvedConfig {
  const document = readSource(source, options, reading)
  reportOtherFiles(document, (options as { environment?: string }).environment)
  return new ResolvedConfig(document)
}

/** Reads a document's variables, and applies the call's schema. */
export function resultOf<Output>(
  document: ResolvedConfig,
  { schema, env = {} }: ParseOptions<Output>,
  mayDefer = false,
): ParseResult<Output> {
  const secrets = document.isValid ? resolveVariables(document, env, { mayDefer }) : []
  const remedy = 'leave the schema out of this call, and await schema["~standard"].validate(value) yourself'
  const value =
    schema !== undefined && document.isValid
      ? hideInOutput(document.mergedRoot.value, secrets, () => applySchemaNow(document, schema, remedy).output)
      : (hideSecrets(document.mergedRoot.value, secrets) as Output)
  const { diagnostics } = document
  return { value: diagnostics.some(isError) ? undefined : value, diagnostics }
}

export function valueOrThrow<Output>({ value, diagnostics }: ParseResult<Output>): Output {
  if (diagnostics.some(isError)) throw new MdConfigError(diagnostics)
  return value as Output
}
