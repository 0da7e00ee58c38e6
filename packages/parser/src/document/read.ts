import { type Diagnostic, isError } from '../diagnostics/diagnostic.ts'
import { Refusal, Reporter } from '../diagnostics/reporter.ts'
import { type Shortcuts, Tokenizer } from '../events/tokenizer.ts'
import { applyCallOptions, DEFAULT_FORMAT, type FormatOptions } from '../model/options.ts'
import type { Origin } from '../model/origin.ts'
import { decode, isTooLarge } from '../source/decode.ts'
import { readFile } from '../value/file.ts'
import type { SchemaReference } from '../value/file-options.ts'

export interface ReadOptions extends FormatOptions {
  /** The file's name, for messages. */
  file?: string | undefined
}

/** How to read, where that changes no value and no diagnostic. */
interface Reading {
  keepsOrigins?: boolean
  shortcuts?: Shortcuts
}

/** A file that has been read. Later stages, such as a schema, may still report on it. */
export class Document {
  /** The value with its origins. It means nothing unless `isValid`. */
  root: Origin = { start: 0, end: 0, value: {}, entries: [] }
  schema: SchemaReference | undefined
  readonly format = { ...DEFAULT_FORMAT }
  readonly reporter: Reporter
  /** What is wrong in other files that this one depends on. */
  readonly outside: Diagnostic[] = []

  constructor(text: string, file: string | undefined) {
    this.reporter = new Reporter(text, file)
  }

  get diagnostics(): Diagnostic[] {
    return this.outside.concat(this.reporter.diagnostics(this.format.strict))
  }

  get isValid(): boolean {
    return !this.diagnostics.some(isError)
  }
}

/** Bytes or text to a value with origins. Bad input gives diagnostics and never an exception. */
export function readDocument(
  source: string | Uint8Array,
  options: ReadOptions = {},
  { keepsOrigins = true, shortcuts }: Reading = {},
): Document {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError(`mdconfig reads a string or a Uint8Array, not ${source === null ? 'null' : typeof source}`)
  }
  if (isTooLarge(source)) return tooLarge(options.file)
  const { text, fault } = decode(source)
  const document = new Document(text, options.file)
  const { format, reporter } = document
  applyCallOptions(format, options, reporter)
  if (fault) {
    reporter.report('encoding', { start: fault.offset, end: fault.offset + 1 }, fault.cause)
    return document
  }
  try {
    const tokenizer = new Tokenizer(text.length, shortcuts)
    Object.assign(document, readFile({ text, format, tokenizer, reporter, keepsOrigins }))
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown
    const span = { start: thrown.offset, end: thrown.offset + 1 }
    if (thrown.reason === 'too-deep') reporter.report('too-deep', span)
    else reporter.report('too-complex', span, thrown.reason)
  }
  return document
}

export function tooLarge(file: string | undefined): Document {
  const document = new Document('', file)
  document.reporter.report('too-large', { start: 0, end: 0 })
  return document
}
