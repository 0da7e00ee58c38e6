import { type Diagnostic, isError } from '../diagnostics/diagnostic.ts'
import { MdConfigError } from '../diagnostics/error.ts'
import type { Document } from '../model/document.ts'
import type { Value } from '../model/origin.ts'
import { applySchemaNow, type Schema } from '../schema/validate.ts'
import { type ReadOptions, readDocument } from './read.ts'

export interface ParseOptions<Output = Value> extends ReadOptions {
  /** A Standard Schema, such as Zod's. The result is its output. A schema that the file names is never loaded. */
  schema?: Schema<Output> | undefined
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
  return resultOf(readDocument(source, options), options.schema)
}

/** Reads a config, or throws an `MdConfigError`. Use `parseDocument` to see warnings. */
export function parse<Output = Value>(source: string | Uint8Array, options: ParseOptions<Output> = {}): Output {
  const quick = options.schema === undefined ? readDocument(source, options, { valueOnly: true }) : undefined
  if (quick?.isValid) return quick.root.value as Output
  // The error lists the warnings too, and a schema needs the origins.
  return valueOrThrow(parseDocument(source, options))
}

export function resultOf<Output>(document: Document, schema: Schema<Output> | undefined): ParseResult<Output> {
  const remedy = 'leave the schema out of this call, and await schema["~standard"].validate(value) yourself'
  const value =
    schema !== undefined && document.isValid
      ? applySchemaNow(document, schema, remedy).output
      : (document.root.value as Output)
  const { diagnostics } = document
  return { value: diagnostics.some(isError) ? undefined : value, diagnostics }
}

export function valueOrThrow<Output>({ value, diagnostics }: ParseResult<Output>): Output {
  if (diagnostics.some(isError)) throw new MdConfigError(diagnostics)
  return value as Output
}
