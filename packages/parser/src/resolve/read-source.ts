import { LimitError } from '../base/diagnostics/reporter.ts'
import { decode, isTooLarge } from '../base/source/decode.ts'
import { lint } from '../lint/lint.ts'
import { type Shortcuts, Tokenizer } from '../markdown/events/tokenizer.ts'
import type { ReadContext } from '../read/model/context.ts'
import { applyCallOptions, type FormatOptions } from '../read/model/options.ts'
import { SourceFile } from '../read/model/source-file.ts'
import { SpanIndex } from '../read/model/span-index.ts'
import { expandSettings } from '../read/settings/expand.ts'
import { SettingsTables } from '../read/settings/tables.ts'
import { readRoot } from '../read/values/file.ts'
import { findTemplates } from '../read/values/templates.ts'
import { ResolvedConfig } from './resolved-config.ts'
import { reportPublicSecrets } from './variables/resolve.ts'
import { verifyFixes } from './verify-fixes.ts'

export interface ReadOptions extends FormatOptions {
  /** The file's name, for messages. */
  file?: string | undefined
}

/** How to read, beside the options that a user gives. */
export interface ReadMode {
  /** Of a layer: the file whose environment it is. */
  main?: SourceFile | undefined
  /** With `main`, of an override. */
  isOverride?: boolean
  /** Leaves out origins, roles and warnings, unless the file is strict. */
  valueOnly?: boolean
  /** Whether the text is a fix or an edit on trial, whose own fixes do not matter. */
  isTrial?: boolean
  shortcuts?: Shortcuts
}

/** Bytes or text to a value with origins. Bad input gives diagnostics and never an exception. */
export function readSource(
  source: string | Uint8Array,
  options: ReadOptions = {},
  { main, isOverride, valueOnly = false, isTrial = false, shortcuts }: ReadMode = {},
): SourceFile {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError(`mdconfig reads a string or a Uint8Array, not ${source === null ? 'null' : typeof source}`)
  }
  if (isTooLarge(source)) return tooLarge(options.file, isOverride)
  const { text, error: fault } = decode(source)
  const document = new SourceFile(text, options.file, isOverride)
  const { format, directives, reporter } = document
  if (main?.directives.variables !== undefined) directives.variables = main.directives.variables
  if (main?.directives.public) directives.public = main.directives.public
  applyCallOptions(format, options, reporter)
  if (fault) {
    reporter.report('encoding', { start: fault.offset, end: fault.offset + 1 }, fault.cause)
    return document
  }
  const tokenizer = new Tokenizer(text.length, shortcuts)
  const settingsTables = new SettingsTables()
  const context: ReadContext = {
    text,
    format,
    directives,
    isLayer: main !== undefined,
    tokenizer,
    settingsTables,
    reporter,
    spanIndex: valueOnly ? undefined : new SpanIndex(),
  }
  try {
    document.root = readRoot(context)
  } catch (thrown) {
    if (!(thrown instanceof LimitError)) throw thrown
    const span = { start: thrown.offset, end: thrown.offset + 1 }
    if (thrown.reason === 'too-deep') reporter.report('too-deep', span)
    else reporter.report('too-complex', span, thrown.reason)
  }
  document.spanIndex = context.spanIndex
  if (!settingsTables.areAlone) lint(document)
  if (directives.variables) findTemplates(document)
  if (settingsTables.rows.size > 0) {
    document.rootWithoutRows = document.root
    document.root = expandSettings(document, settingsTables.rows)
  }
  if (!directives.extends && !main) reportPublicSecrets(new ResolvedConfig(document))
  if (!valueOnly && !isTrial) verifyFixes(document, (fixed) => readSource(fixed, options, { main, isTrial: true }))
  return document
}

export function tooLarge(file: string | undefined, isOverride?: boolean): SourceFile {
  const document = new SourceFile('', file, isOverride)
  document.reporter.report('too-large', { start: 0, end: 0 })
  return document
}
