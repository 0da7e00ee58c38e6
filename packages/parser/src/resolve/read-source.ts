import { Refusal } from '../base/diagnostics/reporter.ts'
import { decode, isTooLarge } from '../base/source/decode.ts'
import { advise } from '../lint/lint.ts'
import { type Shortcuts, Tokenizer } from '../markdown/events/tokenizer.ts'
import type { Context } from '../read/model/context.ts'
import { applyCallOptions, type FormatOptions } from '../read/model/options.ts'
import { Document } from '../read/model/source-file.ts'
import { Roles } from '../read/model/span-index.ts'
import { settle } from '../read/settings/expand.ts'
import { SettingsTables } from '../read/settings/tables.ts'
import { readFile } from '../read/values/file.ts'
import { findTemplates } from '../read/values/templates.ts'
import { refusePublicSecrets } from './variables/resolve.ts'
import { tryMends } from './verify-fixes.ts'

export interface ReadOptions extends FormatOptions {
  /** The file's name, for messages. */
  file?: string | undefined
}

/** How to read, beside the options that a user gives. */
export interface Reading {
  /** Of a layer: the file whose environment it is. */
  main?: Document | undefined
  /** With `main`, of an override. */
  isOverride?: boolean
  /** Leaves out origins, roles and warnings, unless the file is strict. */
  valueOnly?: boolean
  /** Whether the text is a fix or an edit on trial, whose own fixes do not matter. */
  isTrial?: boolean
  shortcuts?: Shortcuts
}

/** Bytes or text to a value with origins. Bad input gives diagnostics and never an exception. */
export function readDocument(
  source: string | Uint8Array,
  options: ReadOptions = {},
  { main, isOverride, valueOnly = false, isTrial = false, shortcuts }: Reading = {},
): Document {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError(`mdconfig reads a string or a Uint8Array, not ${source === null ? 'null' : typeof source}`)
  }
  if (isTooLarge(source)) return tooLarge(options.file, isOverride)
  const { text, fault } = decode(source)
  const document = new Document(text, options.file, isOverride)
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
  const context: Context = {
    text,
    format,
    directives,
    isLayer: main !== undefined,
    tokenizer,
    settingsTables,
    reporter,
    roles: valueOnly ? undefined : new Roles(),
  }
  try {
    document.root = readFile(context)
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown
    const span = { start: thrown.offset, end: thrown.offset + 1 }
    if (thrown.reason === 'too-deep') reporter.report('too-deep', span)
    else reporter.report('too-complex', span, thrown.reason)
  }
  document.roles = context.roles
  if (!settingsTables.areAlone) advise(document)
  if (directives.variables) findTemplates(document)
  if (settingsTables.rows.size > 0) {
    document.besideTables = document.root
    document.root = settle(document, settingsTables.rows)
  }
  if (!directives.extends && !main) refusePublicSecrets(document)
  if (!valueOnly && !isTrial) tryMends(document, (mended) => readDocument(mended, options, { main, isTrial: true }))
  return document
}

export function tooLarge(file: string | undefined, isOverride?: boolean): Document {
  const document = new Document('', file, isOverride)
  document.reporter.report('too-large', { start: 0, end: 0 })
  return document
}
