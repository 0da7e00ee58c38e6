import type { Span } from '../../base/source/span.ts'
import { type Cell, isEmpty, plainText, withoutNotes } from './cell.ts'
import { cellAt, filledCellAt, type RowCells, saysRequired } from './row-cells.ts'

/** The columns that decide how a setting behaves. All others, including Values, are written for people to read. */
const RULE_COLUMNS = ['name', 'variable', 'default', 'type', 'min', 'max', 'required', 'public'] as const
/** The rule columns whose notes are kept as documentation, in the order in which they are shown. */
const ANNOTATED_COLUMNS = ['name', 'type', 'default', 'required'] as const

/** Returns a row's description as one line of plain text. */
export function parseDescriptionColumn(row: RowCells): string {
  const cell = descriptionCell(row)
  return cell ? plainText(cell).replace(/\s+/g, ' ') : ''
}

/** Returns the cells that document a row, starting with its description. */
export function collectNotes(row: RowCells, hasUnclearDefault: boolean, isRequired: boolean | undefined): Span[] {
  const defaultCell = cellAt(row, 'default')
  const cells = new Set([descriptionCell(row), ...proseCells(row)])

  for (const column of ANNOTATED_COLUMNS) {
    const cell = cellAt(row, column)
    if (!cell || saysRequired(cell)) continue
    const describesDefault = hasUnclearDefault && cell === defaultCell
    if (describesDefault || hasNote(cell)) cells.add(cell)
  }

  // A Required cell that is neither a yes nor a no states a condition, which a reader needs to know.
  const requiredCell = filledCellAt(row, 'required')
  if (isRequired === undefined && requiredCell !== defaultCell) cells.add(requiredCell)

  const notes: Span[] = []
  for (const cell of cells) {
    if (cell && !isEmpty(cell)) notes.push({ start: cell.start, end: cell.end })
  }
  return notes
}

/** Without a Description column, the last cell of prose serves as the description. */
export function descriptionCell(row: RowCells): Cell | undefined {
  return cellAt(row, 'description') ?? proseCells(row).findLast((cell) => cell !== cellAt(row, 'values'))
}

function proseCells(row: RowCells): Cell[] {
  const ruleIndexes = RULE_COLUMNS.map((column) => row.columns[column])
  return row.cells.filter((cell, index) => !ruleIndexes.includes(index) && !isEmpty(cell))
}

function hasNote(cell: Cell): boolean {
  return cell.italics !== '' || withoutNotes(cell) !== cell
}
