import { codeSpan } from '../../base/source/code-span.ts'
import { type Edit, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { parseJson } from '../../runtime/parsers.ts'
import { findBraces } from '../inline/braces.ts'
import type { ReadContext } from '../model/context.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { switchesOf } from '../model/edition.ts'
import type { Format } from '../model/options.ts'
import { findChoice, startsLikeJson } from '../types/declared.ts'
import { type Cell, CODE, hasCode, normalizedText, plainText, withoutNotes } from './cell.ts'
import { findListedValue, isValueWord, isWholePlaceholder } from './independent-default.ts'
import { parseYesOrNo } from './required-cell.ts'
import { cellAt, filledCellAt, parenthesizeFix, type RowCells, saysRequired } from './row-cells.ts'

/** What a row's Default cell holds. */
export type DefaultCell = { kind: 'none' } | DefaultText | UnclearDefault

/** The text of a default, before it is parsed. The span covers it as written, with its backticks or quotation marks. */
export interface DefaultText extends Span {
  kind: 'value'
  cell: Cell
  text: string
  isCode: boolean
  isQuoted: boolean
}

/** A cell that is not blank, but describes a default instead of giving one. */
export interface UnclearDefault {
  kind: 'unclear'
  cell: Cell
  cause: 'sentence' | 'placeholder' | 'word' | 'bare'
  /** In the edition, the text without backticks. It is the default after all if the row's type lists it. */
  bareText?: DefaultText
}

/** Matches `"a"`, `'a'` and `“a”`. */
const QUOTED = /^(?:"[^"]*"|'[^']*'|“[^”]*”)$/
/** Matches the quoted text in `"a (b)" (a note)`. */
const QUOTED_BEFORE_NOTE = /^(?:"[^"]*"|'[^']*'|“[^”]*”)(?=\s*\(|$)/
/** Matches a cell that is one code span, with or without a final period. */
const SINGLE_CODE_SPAN = new RegExp(`^${CODE}\\.?$`)
/** Matches `<your key>`, `{name}`, `$HOME`, `sk-...`, `60 (1 min)` and `[anything]` but an IPv6 address. */
const PLACEHOLDER =
  /<[^<>]+>|\{[^{}]+\}|\$[A-Za-z_]|(?:\.{3}|…)$|^-?[\d.]+\s*\(.*\)$|^[{(]|^\[(?![\da-fA-F]*:[\da-fA-F:]*\])/
/** Matches one word, such as `localhost:80`. A symbol such as ❌ is not one, because it is meant only for readers. */
const BARE_WORD = /^(?=.*[!-~\p{L}\p{N}])[^\s，。、；]+$/u
/** Matches a cell that is nothing but a placeholder, unlike `Hello {name}`. */
const ONLY_PLACEHOLDER = /^(?:<[^<>]+>|\{[^{}]+\}|.*(?:\.{3}|…))$/
/** Markdown has no empty code span, so it reads these as text. */
const EMPTY_BACKTICKS = '``'
const ONLY_LETTERS = /^[\p{L}\p{M}]+$/u

/**
 * Parses the Default cell of each row. The column is read as a whole because the meaning of a bare word depends on the
 * other rows: where most defaults are in backticks, a word without them, such as `generated`, is a description.
 * In the edition, each cell stands alone. Pass `withEdition(context.format)` to ask what it would read. Nothing is reported.
 */
export function parseDefaultColumn(
  context: ReadContext,
  rows: readonly RowCells[],
  format: Format = context.format,
): DefaultCell[] {
  const { independentDefaults } = switchesOf(format)
  const defaults = rows.map((row) => parseRowDefault(context, row, independentDefaults))
  if (independentDefaults) return defaults

  const values = defaults.filter((parsed) => parsed.kind === 'value')
  const inBackticks = values.filter((value) => value.isCode).length
  if (inBackticks < values.length - inBackticks) return defaults

  return defaults.map((parsed) => {
    if (parsed.kind === 'value' && isUnmarkedWord(parsed)) return unclear(parsed.cell, 'word')
    return parsed
  })
}

function isUnmarkedWord(value: DefaultText): boolean {
  return !value.isCode && !value.isQuoted && ONLY_LETTERS.test(value.text)
}

/** Returns the text that is a cell's default, or that would be if the row's type listed it. */
export function possibleDefaultOf(parsed: DefaultCell): DefaultText | undefined {
  if (parsed.kind === 'unclear') return parsed.bareText
  return parsed.kind === 'value' ? parsed : undefined
}

/** Accepts a text without backticks as the default if the row's type lists it. */
export function applyRowType(parsed: DefaultCell, type: DeclaredType | undefined): DefaultCell {
  if (parsed.kind !== 'unclear' || !parsed.bareText) return parsed
  const text = findListedValue(parsed.bareText.text, type)
  return text === undefined ? parsed : { ...parsed.bareText, text }
}

function parseRowDefault(context: ReadContext, row: RowCells, isIndependent: boolean): DefaultCell {
  const cell = filledCellAt(row, 'default')
  if (!cell || saysRequired(cell)) return { kind: 'none' }
  // Under a header such as "Required / Default", a yes or a no answers the first half.
  if (row.columns.default === row.columns.required && isRequiredAnswer(cell)) return { kind: 'none' }
  return parseDefaultCell(context, cell, isIndependent)
}

/** Returns the word in a Default cell that counts as blank, such as `none`. It can still be one of the row's choices. */
export function parseBlankWord(context: ReadContext, row: RowCells): DefaultText | undefined {
  const cell = cellAt(row, 'default')
  if (!cell || filledCellAt(row, 'default')) return undefined
  const content = withoutNotes(cell)
  const text = plainText(content).replace(/\.$/, '')
  if (text === '') return undefined
  const { start, end } = content.codeSpans[0] ?? locateInCell(context.text, cell, text)
  return { kind: 'value', cell, start, end, text, isCode: hasCode(content), isQuoted: false }
}

/** Returns a blank word as a default if it is one of the type's choices. */
export function asChoice(word: DefaultText | undefined, type: DeclaredType | undefined): DefaultText | undefined {
  if (!word) return undefined
  const text = findChoice(type, word.text)
  return text === undefined ? undefined : { ...word, text }
}

function isRequiredAnswer(cell: Cell): boolean {
  if (hasCode(cell) || ['true', 'false'].includes(normalizedText(cell))) return false
  return parseYesOrNo(cell) !== undefined
}

/**
 * Parses a cell such as one of these:
 *
 *     `3000`      5 _seconds_      "GET, POST"      `60000` (1 min)
 */
function parseDefaultCell(context: ReadContext, cell: Cell, isIndependent: boolean): DefaultText | UnclearDefault {
  const content = withoutNotes(cell)
  const code = SINGLE_CODE_SPAN.test(content.text) ? content.codeSpans[0] : undefined
  if (!code && hasCode(content)) return unclear(cell, 'sentence')

  const written = code ? code.text : textOutsideCode(cell, content)
  if (!code && written === EMPTY_BACKTICKS && context.text.startsWith(EMPTY_BACKTICKS, cell.start)) {
    const { start, end } = locateInCell(context.text, cell, written)
    return { kind: 'value', cell, start, end, text: '', isCode: false, isQuoted: true }
  }
  const isQuoted = QUOTED.test(written)
  const { start, end } = code ?? locateInCell(context.text, cell, written)
  const text = isQuoted ? written.slice(1, -1) : written
  const value: DefaultText = { kind: 'value', cell, start, end, text, isCode: code !== undefined, isQuoted }
  if (isQuoted) return value

  const literal = context.directives.variables ? maskVariables(written) : written
  const cause = isIndependent ? findEditionCause(value, literal) : findCause(value, literal)
  if (!cause) return value
  if (isIndependent && !code) return { ...unclear(cell, cause), bareText: value }
  return unclear(cell, cause)
}

/** Returns why an unquoted text is not a value. `literal` is the text with its variables masked. */
function findCause({ text, isCode }: DefaultText, literal: string): UnclearDefault['cause'] | undefined {
  if (isJsonCollection(text)) return undefined
  if (!isCode && !BARE_WORD.test(literal)) return 'sentence'
  if (PLACEHOLDER.test(literal)) return 'placeholder'
  if (!isCode && text.toLowerCase() === 'optional') return 'word'
  return undefined
}

/** The edition accepts more code spans, and fewer texts without backticks. */
function findEditionCause(value: DefaultText, literal: string): UnclearDefault['cause'] | undefined {
  const { text, isCode } = value
  if (isCode) return isWholePlaceholder(literal) && !isJsonCollection(text) ? 'placeholder' : undefined
  const cause = findCause(value, literal)
  if (cause) return cause
  const hasVariable = literal !== text
  return hasVariable || (BARE_WORD.test(literal) && isValueWord(literal)) ? undefined : 'bare'
}

/** Returns the text of `content`, the cell without its notes. Parentheses inside quotation marks are not a note. */
function textOutsideCode(cell: Cell, content: Cell): string {
  if (hasCode(cell) || !QUOTED.test(content.text)) return content.text
  return QUOTED_BEFORE_NOTE.exec(cell.text)?.[0] ?? content.text
}

function isJsonCollection(text: string): boolean {
  return startsLikeJson(text) && parseJson(text) !== undefined
}

/** Replaces each `${NAME}` with a letter, so that it is not mistaken for a placeholder. */
function maskVariables(text: string): string {
  let masked = ''
  let offset = 0
  for (const braces of findBraces(text)) {
    masked += `${text.slice(offset, braces.start)}x`
    offset = braces.end
  }
  return masked + text.slice(offset)
}

/** Returns the span of a text in a cell, or the whole cell if markup or escapes make the source differ from the text. */
function locateInCell(source: string, cell: Cell, text: string): Span {
  const index = source.slice(cell.start, cell.end).indexOf(text)
  if (index < 0) return cell
  return { start: cell.start + index, end: cell.start + index + text.length }
}

function unclear(cell: Cell, cause: UnclearDefault['cause']): UnclearDefault {
  return { kind: 'unclear', cell, cause }
}

/** Reports a cell that gives no default, with one fix for each thing that its author may have meant. */
export function reportUnclearDefault(context: ReadContext, { cell, cause }: UnclearDefault, isCondition = false): void {
  const finding = context.reporter.report('unclear-default', cell, { cause: isCondition ? 'condition' : cause })
  const asNote = parenthesizeFix(cell)
  if (cause === 'word' || cause === 'bare') {
    finding.offer(asNote.title, asNote.edits).offer('if it is the value, mark it as one', backtickWord(context, cell))
    return
  }

  const content = withoutNotes(cell)
  const code = SINGLE_CODE_SPAN.test(content.text) ? content.codeSpans[0] : undefined
  const quoteTitle = 'if it is the value, put it in quotation marks'
  const quoteEdit = replaceWithCode(code ?? cell, addQuotes(code?.text ?? plainText(cell)))
  if (code && quoteEdit && !ONLY_PLACEHOLDER.test(code.text)) {
    finding.offer(quoteTitle, quoteEdit).offer(asNote.title, asNote.edits)
    return
  }
  finding.keepsHint = true
  finding.offer(asNote.title, asNote.edits).offer(quoteTitle, quoteEdit)
}

/** Only the word is replaced, so that a note beside it stays. */
function backtickWord(context: ReadContext, cell: Cell): Edit | undefined {
  const word = plainText(withoutNotes(cell))
  return replaceWithCode(locateInCell(context.text, cell, word), word)
}

function replaceWithCode(span: Span, text: string | undefined): Edit | undefined {
  if (!text || text.includes('\n')) return undefined
  return replace(span, codeSpan(text).replaceAll('|', '\\|'))
}

/** Returns `undefined` if the text contains both kinds of quotation mark. */
function addQuotes(text: string): string | undefined {
  if (!text.includes('"')) return `"${text}"`
  if (!text.includes("'")) return `'${text}'`
  return undefined
}
