import { findTypo } from '../../base/diagnostics/typos.ts'
import { replace } from '../../base/source/edits.ts'
import type { Choice } from '../../runtime/parsers.ts'
import { typedValue } from '../inline/typed.ts'
import type { ReadContext } from '../model/context.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import { switchesOf } from '../model/edition.ts'
import { parserFor, TYPES } from '../types/declared.ts'
import { type Cell, CODE, normalizedText, withoutNotes } from './cell.ts'
import { applyLimits, parseRangeColumns } from './range-cells.ts'
import { toRange } from './range-text.ts'
import { cellAt, filledCellAt, parenthesizeFix, type RowCells } from './row-cells.ts'
import { EDITION_TYPE_WORDS, parseTypePhrase } from './type-phrase.ts'
import { LIST_TYPES, TYPESCRIPT_TYPES } from './words.ts'

/** The words that name a type without the edition. */
const TYPE_BY_WORD = new Map<string, TypeName>()
for (const [name, { aliases, needsEdition }] of Object.entries(TYPES)) {
  if (needsEdition) continue
  for (const word of [name, ...aliases]) TYPE_BY_WORD.set(word, name as TypeName)
}

/** These types accept more spellings than a row could list, so values that are listed for them are only examples. */
const TYPES_WITHOUT_CHOICES: TypeName[] = ['boolean', 'duration', 'secret', 'object', 'json']

/** Matches text that makes code spans a range or some examples, as in "`1` to `9`" or "e.g. `a`, `b`". */
const OPEN_ENDED = new RegExp(
  `${CODE} ?(?:-|–|~|to|\\.\\.) ?${CODE}|\\.{3}|…|\\b(?:e\\.g|etc|example|such as|like|any|between|or an?|custom|separated)\\b`,
  'i',
)
const QUOTED = /^(["']).*\1$/
/** Matches a placeholder such as `<path>`. */
const PLACEHOLDER = /<.+>/

/** Reads a row's type from its Type and Values columns. Returns `undefined` if they give none. */
export function readTypeColumns(
  context: ReadContext,
  row: RowCells,
  defaultText: string | undefined,
): DeclaredType | undefined {
  // Under a header such as "Type / Default", the cell is read as the default.
  const hasOwnColumn = row.columns.type !== row.columns.default
  const cell = hasOwnColumn ? filledCellAt(row, 'type') : undefined
  if (switchesOf(context.format).richTypes) {
    // A cell that holds only a note, such as "(secret)", can still state a rule.
    const written = hasOwnColumn ? cellAt(row, 'type') : undefined
    const isOnlyNote = written !== undefined && withoutNotes(written).text === ''
    return readRichType(context, row, isOnlyNote && written.text ? written : cell, defaultText)
  }
  const named = cell ? parseTypeCell(cell, defaultText) : undefined
  const type = parseValuesColumn(row, named, defaultText) ?? named
  // An unknown word such as "enum" is not reported if the Values column explains it.
  if (cell && !type) reportUnclearType(context, cell)
  return type
}

/** Whether the edition reads all of a Type cell, including its notes, as a type with rules that it enforces. */
export function isUnderstoodByEdition(cell: Cell): boolean {
  const { type: named, isClear, limits, otherNotes } = parseTypePhrase(cell)
  const type = isClear ? (named ?? { name: 'number' }) : parseChoices(cell, undefined, undefined)
  if (!type || otherNotes.length > 0) return false
  return limits.length === 0 ? !isClear || named !== undefined : !('cause' in toRange(limits, type))
}

/** Reads a type with the rules that the edition adds. */
function readRichType(
  context: ReadContext,
  row: RowCells,
  cell: Cell | undefined,
  defaultText: string | undefined,
): DeclaredType | undefined {
  const phrase = cell && parseTypePhrase(cell)
  const named = cell && !phrase?.isClear ? parseChoices(cell, undefined, defaultText) : phrase?.type
  const ranges = parseRangeColumns(row)
  if (cell && phrase?.limits.length) ranges.unshift({ cell, limits: phrase.limits })

  let type = named
  // A secret is marked before the Values column is read, since the values that are listed for one are only examples.
  if (phrase?.isSecret) type = asSecret(named ?? { name: 'string' })
  const hasRangeOfValues = ranges.some((range) => range.cell === filledCellAt(row, 'values'))
  const choices = hasRangeOfValues || phrase?.isSecret ? undefined : parseValuesColumn(row, type, defaultText)
  if (choices) type = type?.allowsEmpty ? { ...choices, allowsEmpty: true } : choices
  if (cell && !phrase?.isClear && !named && !choices) reportUnclearType(context, cell)

  if (type && switchesOf(context.format).strictValues && ['url', 'duration'].includes(type.name)) type.isStrict = true
  return applyLimits(context, type, ranges, defaultText)
}

function asSecret(type: DeclaredType): DeclaredType {
  return type.name === 'string' && !type.choices ? { ...type, name: 'secret' } : { ...type, isSecret: true }
}

/**
 * Parses a cell such as one of these:
 *
 *     port      string[] (comma-separated)      `debug` \| `info`
 */
function parseTypeCell(cell: Cell, defaultText: string | undefined): DeclaredType | undefined {
  const word = normalizedText(withoutNotes(cell))
  if (LIST_TYPES.includes(word)) return { name: 'string', isList: true }
  const name = TYPE_BY_WORD.get(withoutListSuffix(word))
  if (!name) return parseChoices(cell, undefined, defaultText)
  return word.endsWith('[]') ? { name, isList: true } : { name }
}

function parseValuesColumn(
  row: RowCells,
  type: DeclaredType | undefined,
  defaultText: string | undefined,
): DeclaredType | undefined {
  const cell = filledCellAt(row, 'values')
  if (!cell || type?.choices) return undefined
  if (type && TYPES_WITHOUT_CHOICES.includes(type.name)) return undefined
  return parseChoices(cell, type, defaultText)
}

/** Parses two or more code spans as the allowed values. If the row also names a `type`, they are parsed as that type. */
function parseChoices(
  cell: Cell,
  type: DeclaredType | undefined,
  defaultText: string | undefined,
): DeclaredType | undefined {
  const content = withoutNotes(cell)
  const texts = content.codeSpans.map((code) => code.text)
  if (texts.length < 2 || OPEN_ENDED.test(content.text)) return undefined
  if (isUnionOfTypes(texts, defaultText) || texts.some((text) => PLACEHOLDER.test(text))) return undefined

  const choices = [...new Set(texts.map((text) => parseChoice(text, type)))]
  if (choices.every((choice) => typeof choice === 'boolean')) return { name: 'boolean' }
  const name = choices.every((choice) => typeof choice === 'number') ? 'number' : 'string'
  return type?.isList ? { name, choices, isList: true } : { name, choices }
}

function parseChoice(text: string, type: DeclaredType | undefined): Choice {
  if (QUOTED.test(text)) return text.slice(1, -1)
  const value = type ? parserFor({ name: type.name })(text) : typedValue(text)
  if (value === undefined || typeof value === 'object') return text
  return value
}

/** Code spans such as `string` and `number` name types and not values, unless one of them is the row's default. */
function isUnionOfTypes(texts: readonly string[], defaultText: string | undefined): boolean {
  const typeNames = texts.filter((text) => TYPESCRIPT_TYPES.includes(withoutListSuffix(text).toLowerCase()))
  return typeNames.length > 0 && !typeNames.some((name) => name === defaultText)
}

function withoutListSuffix(text: string): string {
  return text.endsWith('[]') ? text.slice(0, -2) : text
}

function reportUnclearType(context: ReadContext, cell: Cell): void {
  const finding = context.reporter.report('unclear-type', cell, switchesOf(context.format).richTypes)
  finding.keepsHint = true
  const words = switchesOf(context.format).richTypes ? EDITION_TYPE_WORDS : TYPE_BY_WORD
  const similar = findTypo(normalizedText(withoutNotes(cell)), words.keys())
  if (similar !== undefined) finding.offer(`write ${similar}`, replace(cell, similar))
  const asNote = parenthesizeFix(cell)
  finding.offer(asNote.title, asNote.edits)
}
