import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Block, Line, Table } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'
import type { Columns } from '../model/setting.ts'
import { isDelimiterRow } from '../values/misplaced.ts'
import { type Cell, hasCode, readCell } from './cell.ts'
import { meaningsOf, namesSettings, parseHeaderRow } from './columns.ts'
import { namesIn, UPPER_CASE } from './names.ts'
import type { RowCells } from './row-cells.ts'

/** A table that holds settings, split into cells. */
export interface SettingsTable {
  kind: 'settings'
  block: Table
  columns: Columns
  /** The number of headers. */
  width: number
  /** The rows that describe a setting. */
  rows: RowCells[]
  /** The rows that are group labels or are struck out. */
  commentRows: RowCells[]
}

interface OtherTable {
  kind: 'other'
  /** Why it is not a settings table. */
  reason: string
}

const OPT_OUT_COMMENT = /<!--\s*not settings\s*-->$/i
const STARTS_BOLD = /^(?:\*\*|__|<b>|<strong>)/
const STARTS_WITH_BRACKET = /^[([]/
const ONLY_DASHES = /^[\s-]*$/
/** Matches the placeholders in `DB_{NAME}`, `DB_<NAME>` and `DB_*`. */
const PLACEHOLDERS = /\{[^{}]*\}|<[^<>]*>|\*/g

/** Decides whether a table holds settings. `previous` is the block before it. */
export function recognizeTable(
  context: ReadContext,
  block: Table,
  previous: Block | undefined,
): SettingsTable | OtherTable {
  if (isOptOutComment(context.text, previous)) return { kind: 'other', reason: 'a comment keeps it out' }
  const headers = readCells(context, block.header)
  const headerRow = parseHeaderRow(headers)
  if (!headerRow) return { kind: 'other', reason: 'its first header is not Variable, Setting or the like' }

  const { columns } = headerRow
  const table: SettingsTable = { kind: 'settings', block, columns, width: headers.length, rows: [], commentRows: [] }
  for (const line of block.rows) {
    const row = { start: line.start, end: line.end, cells: readCells(context, line), columns }
    if (isCommentRow(context.text, row)) table.commentRows.push(row)
    else table.rows.push(row)
  }
  if (headerRow.isConclusive || namesOnlyVariables(table.rows)) return table
  return { kind: 'other', reason: 'it has no Default or Variable column, and its names are no variables' }
}

/** Whether a block is `<!-- not settings -->`, which applies to the table after it. */
export function isOptOutComment(text: string, block: Block | undefined): boolean {
  return block?.type === 'html' && OPT_OUT_COMMENT.test(text.slice(block.start, block.end))
}

function readCells(context: ReadContext, line: Table['header']): Cell[] {
  return cellsOf(context.text, line).map((span) => readCell(context, span))
}

/** Whether the first column holds environment variables. A placeholder in a name does not count against that. */
function namesOnlyVariables(rows: readonly RowCells[]): boolean {
  const cells = rows.map((row) => row.cells[0] as Cell)
  const names = cells.flatMap((cell) => namesIn(cell) ?? [])
  if (!names.every((name) => UPPER_CASE.test(name.replace(PLACEHOLDERS, 'X')))) return false
  // Words such as GET and POST are upper case too, so some name must have backticks or an underscore.
  return cells.some((cell) => hasCode(cell) || cell.text.includes('_'))
}

/**
 * Whether a row is blank, labels a group or is struck out:
 *
 *     | **Mail**  |     |
 *     | ~~`OLD`~~ | `1` |
 */
function isCommentRow(text: string, row: RowCells): boolean {
  const [first, ...others] = row.cells
  if (!first) return true
  const othersAreBlank = others.every((cell) => ONLY_DASHES.test(cell.text) && !cell.italics)
  if (first.text === '') return first.hasStrikethrough || first.italics !== '' || othersAreBlank
  // A struck name can be followed by a note, as in "~~OLD~~ (removed)".
  if (first.hasStrikethrough && !hasCode(first) && STARTS_WITH_BRACKET.test(first.text)) return true
  return othersAreBlank && STARTS_BOLD.test(text.slice(first.start, first.end))
}

/** Finds a line that would be the header of a settings table if Markdown recognized a table there. */
export function findStrayHeader(text: string, lines: readonly Line[]): Line | undefined {
  return lines.find((line, index) => {
    if (!isDelimiterRow(textOfLine(text, lines[index + 1]))) return false
    const headers = textOfLine(text, line).toLowerCase().replace(/^\||`/g, '').split('|')
    const [first = [], ...others] = headers.map(meaningsOf)
    if (namesSettings(first)) return true
    return first.includes('name') && others.flat().includes('default')
  })
}

function textOfLine(text: string, line: Line | undefined): string {
  return line ? text.slice(line.start, line.end) : ''
}
