import { LimitError } from '../base/diagnostics/reporter.ts'
import { decode, isTooLarge, MAX_BYTES } from '../base/source/decode.ts'
import { lint } from '../lint/lint.ts'
import { lintSettings } from '../lint/settings/lint-settings.ts'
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
import { markSecrets } from './secret-spans.ts'
import { reportUnusableConditions } from './variables/conditions.ts'
import { reportPublicSecrets } from './variables/public.ts'
import { reportUnusedPublic } from './variables/unused-public.ts'
import { prepareFixTrials } from './verify-fixes.ts'

export interface ReadOptions extends FormatOptions {
  /** The file's name, for messages. */
  file?: string | undefined
}

/** How to read a file, apart from the options that a user gives. */
export interface ReadMode {
  /** For a layer or an override, this is the file that it applies to. */
  main?: SourceFile | undefined
  isOverride?: boolean
  /** Skips the positions of values and the lint rules, unless the file is strict. */
  valueOnly?: boolean
  /** Whether the text is a fix or an edit on trial, so that its own fixes need not be verified. */
  isTrial?: boolean
  shortcuts?: Shortcuts
}

/** Takes one file through the pipeline, from its bytes to its value and diagnostics. Bad content never throws. */
export function readSource(source: string | Uint8Array, options: ReadOptions = {}, mode: ReadMode = {}): SourceFile {
  const { main, isOverride } = mode
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    throw new TypeError(`mdconfig reads a string or a Uint8Array, not ${source === null ? 'null' : typeof source}`)
  }
  if (isTooLarge(source)) return tooLarge(options.file, isOverride)

  const { text, error } = decode(source)
  const file = new SourceFile(text, options.file, isOverride)
  if (main) inheritDirectives(file, main)
  applyCallOptions(file, options, file.reporter)
  if (error) {
    file.reporter.report('encoding', { start: error.offset, end: error.offset + 1 }, error.cause)
    return file
  }

  const settingsTables = new SettingsTables()
  readValues(file, settingsTables, mode)
  if (!settingsTables.isWholeFile) lint(file)
  if (file.directives.variables) findTemplates(file)
  if (settingsTables.rows.size > 0) {
    file.rootWithoutRows = file.root
    file.root = expandSettings(file, settingsTables.rows)
    markSecrets([file])
  }
  lintSettings(file, settingsTables, main !== undefined)
  // A file with a base is checked after the merge, because the base can declare the secret.
  if (!main && !file.directives.extends) {
    const config = new ResolvedConfig(file)
    reportPublicSecrets(config)
    if (settingsTables.rows.size > 0) reportUnusableConditions(config)
    reportUnusedPublic(config)
  }
  if (!mode.valueOnly && !mode.isTrial) {
    prepareFixTrials(file, (fixedText) => readSource(fixedText, options, { main, isTrial: true }))
  }
  return file
}

function inheritDirectives(file: SourceFile, main: SourceFile): void {
  if (main.directives.variables !== undefined) file.directives.variables = main.directives.variables
  if (main.directives.public) file.directives.public = main.directives.public
}

/** Sets the file's `root` and `spanIndex`, and reports a limit that the text exceeds. */
function readValues(file: SourceFile, settingsTables: SettingsTables, mode: ReadMode): void {
  const { format, directives, reporter } = file
  const { text } = reporter.lines
  const context: ReadContext = {
    text,
    format,
    explicitOptions: file.explicitOptions,
    directives,
    isLayer: mode.main !== undefined,
    tokenizer: new Tokenizer(text.length, mode.shortcuts),
    settingsTables,
    reporter,
    spanIndex: mode.valueOnly ? undefined : new SpanIndex(),
  }
  try {
    file.root = readRoot(context)
  } catch (thrown) {
    if (!(thrown instanceof LimitError)) throw thrown
    const span = { start: thrown.offset, end: thrown.offset + 1 }
    if (thrown.reason === 'too-deep') reporter.report('too-deep', span)
    else reporter.report('too-complex', span, thrown.reason)
  }
  file.spanIndex = context.spanIndex
}

/** Returns an empty file with the error `too-large`. */
export function tooLarge(name: string | undefined, isOverride?: boolean, maxBytes = MAX_BYTES): SourceFile {
  const file = new SourceFile('', name, isOverride)
  file.reporter.report('too-large', { start: 0, end: 0 }, maxBytes)
  return file
}
