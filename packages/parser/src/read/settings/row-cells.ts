import { insert } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import type { Column, Columns } from '../model/setting.ts'
import { type Cell, hasCode, normalizedText, withoutNotes } from './cell.ts'
import { NO_DEFAULT, NOTHING } from './words.ts'

/** A row of a settings table, split into cells. */
export interface RowCells extends Span {
  cells: Cell[]
  columns: Columns
  /** Whether a name is a variable even if it is not in upper case, because its header says so. */
  namesAreVariables?: boolean
}

const DASHES = /^[-–—―/]*$/
/** Matches `required`, `(required)` and `required!`. */
const REQUIRED = /^\(?required\)?[.!]?$/

/** Returns a row's cell in a column, or `undefined` if the table or the row does not have that column. */
export function cellAt(row: RowCells, column: Column): Cell | undefined {
  const index = row.columns[column]
  return index === undefined ? undefined : row.cells[index]
}

/** Returns the cell that names a row. If the row ends before that column, it is an empty cell. */
export function nameCellOf(row: RowCells): Cell {
  const { end } = row
  return cellAt(row, 'name') ?? { start: end, end, text: '', codeSpans: [], italics: '', hasStrikethrough: false }
}

/** Returns a row's cell in a column, unless it is blank. */
export function filledCellAt(row: RowCells, column: Column): Cell | undefined {
  const cell = cellAt(row, column)
  if (!cell || isBlank(cell)) return undefined
  return cell
}

/** Whether a cell is empty, or holds only a dash, a word such as `none`, or a note. */
export function isBlank(cell: Cell): boolean {
  const content = withoutNotes(cell)
  const text = normalizedText(content)
  if (NOTHING.includes(text)) return true
  if (hasCode(content)) return false
  return DASHES.test(content.text) || NO_DEFAULT.includes(text.replace(/\.$/, ''))
}

/** Whether a cell holds just the word "required", with or without a note. */
export function saysRequired(cell: Cell): boolean {
  const content = withoutNotes(cell)
  if (hasCode(content)) return false
  return REQUIRED.test(normalizedText(content)) || REQUIRED.test(normalizedText(cell))
}

/** Returns the title and the edits of a fix that turns a whole cell into a note. */
export function parenthesizeFix(cell: Span) {
  return { title: 'if it is a note, put it in parentheses', edits: [insert(cell.start, '('), insert(cell.end, ')')] }
}
