import { findTypo } from '../../base/diagnostics/typos.ts'
import { replace } from '../../base/source/edits.ts'
import type { Choice } from '../../runtime/parsers.ts'
import { typedValue } from '../inline/typed.ts'
import type { ReadContext } from '../model/context.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import { parserFor, TYPES } from '../types/declared.ts'
import { type Cell, CODE, normalizedText, withoutNotes } from './cell.ts'
import { filledCellAt, parenthesizeFix, type RowCells } from './row-cells.ts'
import { LIST_TYPES, TYPESCRIPT_TYPES } from './words.ts'

const TYPE_BY_WORD = new Map<string, TypeName>()
for (const [name, { aliases }] of Object.entries(TYPES)) {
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
  const cell = row.columns.type === row.columns.default ? undefined : filledCellAt(row, 'type')
  const named = cell ? parseTypeCell(cell, defaultText) : undefined
  const type = parseValuesColumn(row, named, defaultText) ?? named
  // An unknown word such as "enum" is not reported if the Values column explains it.
  if (cell && !type) reportUnclearType(context, cell)
  return type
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
  const finding = context.reporter.report('unclear-type', cell)
  finding.keepsHint = true
  const similar = findTypo(normalizedText(withoutNotes(cell)), TYPE_BY_WORD.keys())
  if (similar !== undefined) finding.offer(`write ${similar}`, replace(cell, similar))
  const asNote = parenthesizeFix(cell)
  finding.offer(asNote.title, asNote.edits)
}
