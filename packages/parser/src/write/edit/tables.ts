import { isPlainObject, type Value } from '../../base/data/value.ts'
import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import { cellDividers } from '../../markdown/events/scan-leaves.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row, Table } from '../../markdown/syntax/tree.ts'
import type { Layout } from '../../read/model/layout.ts'
import { escapePipes } from '../markdown/inline.ts'
import type { Writer } from '../markdown/writer.ts'
import { addLinesBelow, type EditCandidate, marginAt } from './lines.ts'

/** The key of each column. A column whose header is not a key has `undefined`. */
type ColumnNames = (string | undefined)[]

/** Scans the table row that starts at an offset. */
export function rowAt(text: string, start: number): Row {
  const { end } = trimSpan(text, start, lineEnd(text, start))
  return { start, end, dividers: cellDividers(text, start, end) }
}

/** Returns the header, the delimiter row and the rows of the body. */
export function allRowsOf(text: string, table: Table): [Row, Row, ...Row[]] {
  const delimiterRow = rowAt(text, skipIndent(text, lineEnd(text, table.header.end) + 1))
  return [table.header, delimiterRow, ...table.rows]
}

/** Returns the span of the cell that contains an offset, including its comments. */
export function cellAt(text: string, row: Span, offset: number): Span {
  const cells = cellsOf(text, rowAt(text, row.start))
  return cells.find((cell) => offset <= cell.end) ?? { start: offset, end: offset }
}

export function cellText(writer: Writer, value: Value): string {
  return escapePipes(writer.scalar(value, 'value'))
}

/** Sets cells that are empty or missing, and adds the columns that the table lacks. */
export function fillCells(
  layout: Layout,
  writer: Writer,
  table: Table,
  rowSpan: Span,
  values: [string, Value][],
): EditCandidate {
  const { text } = layout
  const names = values.map(([name]) => name)
  const { columns, edits } = ensureColumns(layout, writer, table, names, rowSpan.start)
  const row = rowAt(text, rowSpan.start)
  const cells = cellsOf(text, row)
  const appended: string[] = []
  for (const [name, value] of values) {
    const index = columns.indexOf(name)
    const cell = cells[index]
    const content = cellText(writer, value)
    if (!cell) {
      appended[index - cells.length] = content
    } else if (cell.start < cell.end) {
      // The cell has only a comment, which stays after the value.
      edits.push(insert(cell.start, `${content} `))
    } else {
      edits.push(fillEmptyCell(text, cell, content))
    }
  }
  // Skipped columns are holes in the array, which become empty cells when it is joined.
  if (appended.length > 0) edits.push(appendCells(text, row, appended))
  return edits
}

export function fillEmptyCell(text: string, cell: Span, content: string): Edit {
  const afterPipe = text.lastIndexOf('|', cell.start - 1) + 1
  return replace({ start: afterPipe, end: cell.end }, ` ${content} `)
}

/**
 * Adds rows below the line that contains `offset`. A row with a name is an entry of a map, which has the name in its
 * first cell. Returns `undefined` if the table needs maps and a value is not one.
 */
export function addRows(
  layout: Layout,
  writer: Writer,
  table: Table,
  offset: number,
  rows: [string | undefined, Value][],
): EditCandidate | undefined {
  const { text } = layout
  const holdsPairs = columnNamesOf(layout, table).every((name) => name === undefined)
  if (!holdsPairs && !rows.every(([, value]) => isPlainObject(value))) return undefined

  const names = holdsPairs ? [] : rows.flatMap(([, value]) => Object.keys(value ?? {}))
  const { columns, edits } = ensureColumns(layout, writer, table, names)
  const hasOuterPipes = text[table.header.start] === '|'
  const lines = rows.map(([name, value]) => {
    const cells = holdsPairs ? columns.map(() => cellText(writer, value)) : mapCells(writer, columns, value)
    if (name !== undefined) cells[0] = escapePipes(writer.style.writeKey(name, 'header'))
    if (hasOuterPipes || cells[0] === '') return `| ${cells.join(' | ')} |`
    return cells.join(' | ').trimEnd()
  })
  return [...edits, addLinesBelow(text, offset, lines, marginAt(text, table.header.start))]
}

function mapCells(writer: Writer, columns: ColumnNames, map: Value): string[] {
  const values = new Map(Object.entries(map ?? {}))
  return columns.map((column = '') => {
    const value = values.get(column)
    return value === undefined ? '' : cellText(writer, value)
  })
}

function columnNamesOf(layout: Layout, table: Table): ColumnNames {
  const record = layout.blocks.find(({ block }) => block === table)
  const namesByOffset = new Map<number, string | undefined>()
  for (const span of record?.spans ?? []) {
    if (span.kind === 'header') namesByOffset.set(span.start, span.key?.name)
  }
  return cellsOf(layout.text, table.header).map((cell) => namesByOffset.get(cell.start))
}

/** Plans a column for each name that the table lacks, and returns all columns that it then has. */
function ensureColumns(
  layout: Layout,
  writer: Writer,
  table: Table,
  names: string[],
  skippedRow?: number,
): { columns: ColumnNames; edits: Edit[] } {
  const existing = columnNamesOf(layout, table)
  const missing = [...new Set(names)].filter((name) => !existing.includes(name))
  if (missing.length === 0) return { columns: existing, edits: [] }
  const headers = missing.map((name) => writer.style.writeKey(name, 'header'))
  return { columns: [...existing, ...missing], edits: appendColumns(layout.text, table, headers, skippedRow) }
}

/** Appends empty columns to a table. The row that starts at `skippedRow` is left for the caller to fill. */
export function appendColumns(text: string, table: Table, headers: string[], skippedRow?: number): Edit[] {
  const [header, delimiterRow, ...body] = allRowsOf(text, table)
  const delimiters = headers.map(() => '---')
  const emptyCells = headers.map(() => '')
  const edits = [appendCells(text, header, headers), appendCells(text, delimiterRow, delimiters)]
  for (const row of body) {
    if (row.start !== skippedRow) edits.push(appendCells(text, row, emptyCells))
  }
  return edits
}

export function appendCells(text: string, row: Row, cells: string[]): Edit {
  const joined = cells.join(' | ')
  if (text[row.end - 1] === '|') return insert(row.end, ` ${joined} |`)
  return insert(row.end, ` | ${joined}`.trimEnd())
}
