import { isPlainObject, type Value } from '../../base/data/value.ts'
import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import { displayWidth } from '../../base/source/width.ts'
import { cellDividers } from '../../markdown/events/scan-leaves.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row, Table } from '../../markdown/syntax/tree.ts'
import type { Layout } from '../../read/model/layout.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import type { Writer } from '../markdown/writer.ts'
import { addBelow, type EditCandidate, marginAt } from './lines.ts'

export function rowAt(text: string, start: number): Row {
  const { end } = trimSpan(text, start, lineEnd(text, start))
  return { start, end, dividers: cellDividers(text, start, end) }
}

/** The header, the delimiter row and the rows. */
export function rowsOf(text: string, { header, rows }: Table): Row[] {
  return [header, rowAt(text, skipIndent(text, lineEnd(text, header.end) + 1)), ...rows]
}

/** The text of the cell that holds an offset, with its comments. */
export function cellAt(text: string, row: Span, offset: number): Span {
  return cellsOf(text, rowAt(text, row.start)).find(({ end }) => offset <= end) ?? { start: offset, end: offset }
}

export function cellText(writer: Writer, value: Value): string {
  return writer.scalar(value, 'value').replaceAll('|', '\\|')
}

/** The name of each column. */
function columnsOf(layout: Layout, table: Table): (string | undefined)[] {
  const headers =
    layout.blocks.find(({ block }) => block === table)?.spans.filter(({ kind: form }) => form === 'header') ?? []
  const names = new Map(headers.map(({ start, key }) => [start, key?.name]))
  return cellsOf(layout.text, table.header).map(({ start }) => names.get(start))
}

/** Sets cells that are empty or missing, and adds the columns that the table lacks. */
export function fillCells(
  layout: Layout,
  writer: Writer,
  table: Table,
  { start }: Span,
  cells: [string, Value][],
): EditCandidate {
  const { text } = layout
  const { columns, edits } = withColumns(layout, writer, table, cells, start)
  const row = rowAt(text, start)
  const present = cellsOf(text, row)
  const added: string[] = []
  for (const [name, value] of cells) {
    const index = columns.indexOf(name)
    const cell = present[index]
    if (!cell) added[index - present.length] = cellText(writer, value)
    else if (cell.start < cell.end) edits.push(insert(cell.start, `${cellText(writer, value)} `))
    else
      edits.push(
        replace({ start: text.lastIndexOf('|', cell.start - 1) + 1, end: cell.end }, ` ${cellText(writer, value)} `),
      )
  }
  return added.length > 0
    ? [
        ...edits,
        moreCells(
          text,
          row,
          Array.from(added, (cell) => cell ?? ''),
        ),
      ]
    : edits
}

/** Adds rows under the line at `after`. With a name, a row is an entry of a table with an empty corner. */
export function addRows(
  layout: Layout,
  writer: Writer,
  table: Table,
  after: number,
  rows: [string | undefined, Value][],
): EditCandidate | undefined {
  const { text } = layout
  const holdsPairs = columnsOf(layout, table).every((name) => name === undefined)
  if (!holdsPairs && !rows.every(([, value]) => isPlainObject(value))) return undefined
  const { columns, edits } = withColumns(
    layout,
    writer,
    table,
    holdsPairs ? [] : rows.flatMap(([, value]) => Object.entries(value ?? {})),
  )
  const hasOuterPipes = text[table.header.start] === '|'
  const lines = rows.map(([name, value]) => {
    const own = new Map(Object.entries(value ?? {}))
    const cells = columns.map((column, index) => {
      if (index === 0 && name !== undefined) return writer.style.spell(name, 'header').replaceAll('|', '\\|')
      const cell = holdsPairs ? value : own.get(column ?? '')
      return cell === undefined ? '' : cellText(writer, cell)
    })
    return hasOuterPipes || cells[0] === '' ? `| ${cells.join(' | ')} |` : cells.join(' | ').trimEnd()
  })
  return [...edits, addBelow(text, after, lines, marginAt(text, table.header.start))]
}

function withColumns(layout: Layout, writer: Writer, table: Table, cells: [string, Value][], except?: number) {
  const { text } = layout
  const known = columnsOf(layout, table)
  const names = [...new Set(cells.map(([name]) => name))].filter((name) => !known.includes(name))
  const edits = (names.length > 0 ? rowsOf(text, table) : []).flatMap((row, index) => {
    const added = names.map((name) => (index === 0 ? writer.style.spell(name, 'header') : index === 1 ? '---' : ''))
    return row.start === except ? [] : moreCells(text, row, added)
  })
  return { columns: [...known, ...names], edits }
}

export function moreCells(text: string, row: Row, cells: string[]): Edit {
  return insert(row.end, text[row.end - 1] === '|' ? ` ${cells.join(' | ')} |` : ` | ${cells.join(' | ')}`.trimEnd())
}

function isAligned(text: string, table: Table): boolean {
  const widths = rowsOf(text, table).map(({ start, dividers }) =>
    dividers.map((at) => displayWidth(text.slice(start, at))).join(),
  )
  return (
    text[table.header.start] === '|' && text[table.header.end - 1] === '|' && widths.every((one) => one === widths[0])
  )
}

/** After the edits `way`, pads each table again that was aligned before them. A column never gets narrower. */
export function realign(before: Layout, after: SourceFile, candidate: EditCandidate): Edit[] {
  const { text } = after.reporter.lines
  const moved = (offset: number): number =>
    candidate.reduce((at, edit) => (edit.end <= offset ? at + edit.text.length - (edit.end - edit.start) : at), offset)
  const isTouched = ({ header, end }: Table): boolean =>
    candidate.some((edit) => edit.start <= lineEnd(before.text, end) && edit.end >= header.start)
  const starts = before.blocks.flatMap(({ block }) =>
    block.type === 'table' && isTouched(block) && isAligned(before.text, block) ? moved(block.header.start) : [],
  )
  return (after.spanIndex?.blocks ?? []).flatMap(({ block }) =>
    block.type === 'table' && starts.includes(block.header.start) && !isAligned(text, block) ? pad(text, block) : [],
  )
}

function pad(text: string, table: Table): Edit[] {
  const rows = rowsOf(text, table)
  const [header = [], rules = [], ...body] = rows.map((row) =>
    cellsOf(text, row).map(({ start, end }) => text.slice(start, end)),
  )
  // In "|-----|" the dashes take the place of the spaces.
  const space = text[(rows[1]?.start ?? 0) + 1] === ' ' ? ' ' : ''
  const extra = space ? 0 : 2
  const widths = rules.map((rule, column) =>
    [header, ...body].reduce(
      (widest, cells) => Math.max(widest, displayWidth(cells[column] ?? '')),
      rule.length - extra,
    ),
  )
  const ruleLine = rules.map((rule, column) =>
    rule.replace('-', '-'.repeat(1 + (widths[column] ?? 0) + extra - rule.length)),
  )
  const line = (cells: string[]): string[] =>
    rules.map((rule, column) => {
      const cell = cells[column] ?? ''
      const room = (widths[column] ?? 0) - displayWidth(cell)
      const before = rule.endsWith(':') ? (rule.startsWith(':') ? room >> 1 : room) : 0
      return ` ${' '.repeat(before)}${cell}${' '.repeat(room - before)} `
    })
  const lines = [line(header), ruleLine.map((rule) => space + rule + space), ...body.map(line)]
  return rows.map((row, index) => replace(row, `|${lines[index]?.join('|')}|`))
}
