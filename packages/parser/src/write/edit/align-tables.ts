import { type Edit, replace } from '../../base/source/edits.ts'
import { lineEnd } from '../../base/source/span.ts'
import { displayWidth } from '../../base/source/width.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row, Table } from '../../markdown/syntax/tree.ts'
import type { Layout } from '../../read/model/layout.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { allRowsOf } from './tables.ts'

interface Column {
  /** The column's cell in the delimiter row, such as `---` or `:-:`. */
  delimiter: string
  width: number
}

/** Pads each table again that was aligned before the edits and no longer is. A column never gets narrower. */
export function realignTables(before: Layout, after: SourceFile, edits: readonly Edit[]): Edit[] {
  const alignedStarts = new Set<number>()
  for (const { block } of before.blocks) {
    if (block.type !== 'table' || !isTouched(before.text, block, edits)) continue
    if (isAligned(before.text, block)) alignedStarts.add(offsetAfterEdits(block.header.start, edits))
  }

  const { text } = after.reporter.lines
  const padding: Edit[][] = []
  for (const { block } of after.spanIndex?.blocks ?? []) {
    if (block.type !== 'table' || !alignedStarts.has(block.header.start)) continue
    if (!isAligned(text, block)) padding.push(padTable(text, block))
  }
  return padding.flat()
}

function isTouched(text: string, table: Table, edits: readonly Edit[]): boolean {
  const end = lineEnd(text, table.end)
  return edits.some((edit) => edit.start <= end && edit.end >= table.header.start)
}

function offsetAfterEdits(offset: number, edits: readonly Edit[]): number {
  let moved = offset
  for (const edit of edits) {
    if (edit.end <= offset) moved += edit.text.length - (edit.end - edit.start)
  }
  return moved
}

function isAligned(text: string, table: Table): boolean {
  const { header } = table
  if (text[header.start] !== '|' || text[header.end - 1] !== '|') return false
  const expected = pipePositions(text, header)
  return allRowsOf(text, table).every((row) => pipePositions(text, row) === expected)
}

function pipePositions(text: string, row: Row): string {
  return row.dividers.map((offset) => displayWidth(text.slice(row.start, offset))).join()
}

function padTable(text: string, table: Table): Edit[] {
  const [header, delimiterRow, ...body] = allRowsOf(text, table)
  const rows = [header, ...body].map((row) => ({ row, cells: cellTexts(text, row) }))
  // In `|-----|`, two extra dashes take the place of the spaces around a cell.
  const hasSpaces = text[delimiterRow.start + 1] === ' '
  const extraDashes = hasSpaces ? 0 : 2
  const columns = cellTexts(text, delimiterRow).map((delimiter, index): Column => {
    let width = delimiter.length - extraDashes
    for (const { cells } of rows) width = Math.max(width, displayWidth(cells[index] ?? ''))
    return { delimiter, width }
  })

  const edits = rows.map(({ row, cells }) => {
    const padded = columns.map((column, index) => padCell(cells[index] ?? '', column))
    return replace(row, `| ${padded.join(' | ')} |`)
  })
  const delimiters = columns.map(({ delimiter, width }) => {
    const missing = width + extraDashes - delimiter.length
    const widened = delimiter.replace('-', '-'.repeat(1 + missing))
    return hasSpaces ? ` ${widened} ` : widened
  })
  return edits.toSpliced(1, 0, replace(delimiterRow, `|${delimiters.join('|')}|`))
}

function cellTexts(text: string, row: Row): string[] {
  return cellsOf(text, row).map((cell) => text.slice(cell.start, cell.end))
}

/** Pads a cell according to its column's alignment: left (`---`), right (`--:`) or center (`:-:`). */
function padCell(cell: string, { delimiter, width }: Column): string {
  const padding = width - displayWidth(cell)
  let left = 0
  if (delimiter.endsWith(':')) left = delimiter.startsWith(':') ? Math.floor(padding / 2) : padding
  return ' '.repeat(left) + cell + ' '.repeat(padding - left)
}
