import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Block, Line, Table } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'
import { switchesOf } from '../model/edition.ts'
import type { Format } from '../model/options.ts'
import type { Columns } from '../model/setting.ts'
import { isDelimiterRow } from '../values/misplaced.ts'
import { type Cell, hasCode, readCell } from './cell.ts'
import { type HeaderRow, isVariableHeader, meaningsOf, namesSettings, parseHeaderRow } from './columns.ts'
import { areUpperCaseNames, inferColumns } from './infer-columns.ts'
import { findRangeColumns } from './range-cells.ts'
import { nameCellOf, type RowCells } from './row-cells.ts'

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

/**
 * Decides whether a table holds settings. `previous` is the block before it. Pass `withEdition(context.format)` to ask
 * what the edition would decide. Nothing is reported.
 */
export function recognizeTable(
  context: ReadContext,
  block: Table,
  previous: Block | undefined,
  format: Format = context.format,
): SettingsTable | OtherTable {
  if (isOptOutComment(context.text, previous)) return { kind: 'other', reason: 'a comment excludes it' }
  const headers = readCells(context, block.header)
  const headerRow = parseHeaderRow(headers, format) ?? inferHeaderRow(context, block, headers, format)
  if (!headerRow) return { kind: 'other', reason: 'its first header is not Variable, Setting or a similar word' }

  const { columns } = headerRow
  if (switchesOf(format).richTypes) Object.assign(columns, findRangeColumns(headers))
  const namesAreVariables = hasVariablesAsNames(headers, columns, format)
  const table: SettingsTable = { kind: 'settings', block, columns, width: headers.length, rows: [], commentRows: [] }
  for (const line of block.rows) {
    const row = { start: line.start, end: line.end, cells: readCells(context, line), columns, namesAreVariables }
    if (isCommentRow(context.text, row)) table.commentRows.push(row)
    else table.rows.push(row)
  }
  if (headerRow.isConclusive || namesOnlyVariables(table.rows)) return table
  return { kind: 'other', reason: 'it has no Default or Variable column, and its names do not look like variables' }
}

/** Where only settings tables are read, no other table is data, so the edition can accept more of them. */
function inferHeaderRow(context: ReadContext, block: Table, headers: Cell[], format: Format): HeaderRow | undefined {
  if (format.settings !== 'only' || !switchesOf(format).moreHeaders) return undefined
  const rows = block.rows.map((line) => ({ ...line, cells: readCells(context, line), columns: { name: 0 } }))
  const firstCells = rows.filter((row) => !isCommentRow(context.text, row)).map(nameCellOf)
  const columns = inferColumns(headers, firstCells, format)
  return columns ? { columns, isConclusive: true } : undefined
}

function hasVariablesAsNames(headers: readonly Cell[], columns: Columns, format: Format): boolean {
  if (!switchesOf(format).moreHeaders || columns.variable !== undefined) return false
  return isVariableHeader(headers[columns.name ?? 0] as Cell, format)
}

/** Whether a block is `<!-- not settings -->`, which applies to the table after it. */
export function isOptOutComment(text: string, block: Block | undefined): boolean {
  return block?.type === 'html' && OPT_OUT_COMMENT.test(text.slice(block.start, block.end))
}

function readCells(context: ReadContext, line: Table['header']): Cell[] {
  return cellsOf(context.text, line).map((span) => readCell(context, span))
}

/** Whether the first column holds environment variables. */
function namesOnlyVariables(rows: readonly RowCells[]): boolean {
  const cells = rows.map(nameCellOf)
  if (!areUpperCaseNames(cells)) return false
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
  const [first] = row.cells
  if (!first) return true
  if (isGroupLabel(text, first, row)) return true

  const name = nameCellOf(row)
  if (name.text === '') return name.hasStrikethrough || name.italics !== '' || standsAlone(name, row)
  // A struck name can be followed by a note, as in "~~OLD~~ (removed)".
  if (name.hasStrikethrough && !hasCode(name) && STARTS_WITH_BRACKET.test(name.text)) return true
  return isGroupLabel(text, name, row)
}

function isGroupLabel(text: string, cell: Cell, row: RowCells): boolean {
  return standsAlone(cell, row) && STARTS_BOLD.test(text.slice(cell.start, cell.end))
}

/** Whether all the other cells of a row are blank. */
function standsAlone(cell: Cell, row: RowCells): boolean {
  return row.cells.every((other) => other === cell || (ONLY_DASHES.test(other.text) && !other.italics))
}

/** Finds a line that would be the header of a settings table if Markdown recognized a table there. */
export function findStrayHeader(text: string, lines: readonly Line[], format: Format): Line | undefined {
  return lines.find((line, index) => {
    if (!isDelimiterRow(textOfLine(text, lines[index + 1]))) return false
    const headers = textOfLine(text, line).toLowerCase().replace(/^\||`/g, '').split('|')
    const [first = [], ...others] = headers.map((header) => meaningsOf(header, format))
    if (namesSettings(first)) return true
    return first.includes('name') && others.flat().includes('default')
  })
}

function textOfLine(text: string, line: Line | undefined): string {
  return line ? text.slice(line.start, line.end) : ''
}
