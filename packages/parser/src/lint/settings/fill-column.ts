import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, type Span } from '../../base/source/span.ts'
import { isEmpty, withoutNotes } from '../../read/settings/cell.ts'
import type { SettingsTable } from '../../read/settings/recognize.ts'
import type { RowCells } from '../../read/settings/row-cells.ts'

const HEADERS = { type: 'Type', default: 'Default', required: 'Required' }

/** Returns the edits that write a text into the blank cell of some rows. A missing column is added after the names. */
export function fillColumn(
  source: string,
  table: SettingsTable,
  column: keyof typeof HEADERS,
  texts: ReadonlyMap<RowCells, string>,
): Edit[] {
  const index = table.columns[column]
  if (index === undefined) return addColumn(source, table, HEADERS[column], texts)
  return Array.from(texts, ([row, text]) => fillCell(source, row, index, text))
}

function fillCell(source: string, row: RowCells, index: number, text: string): Edit {
  const cell = row.cells[index]
  if (!cell) {
    const closingPipe = source[row.end - 1] === '|' ? '' : ' |'
    return insert(row.end, `${closingPipe}${' |'.repeat(index - row.cells.length)} ${text} |`)
  }
  if (isEmpty(cell)) {
    const start = source.lastIndexOf('|', cell.start - 1) + 1
    const end = source.indexOf('|', start)
    return replace({ start, end }, ` ${text} `.padEnd(end - start))
  }
  const isOnlyNote = withoutNotes(cell).text === ''
  return isOnlyNote ? insert(cell.start, `${text} `) : replace(cell, text)
}

function addColumn(source: string, table: SettingsTable, header: string, texts: ReadonlyMap<RowCells, string>): Edit[] {
  const { block } = table
  const textByStart = new Map(Array.from(texts, ([row, text]) => [row.start, text]))
  const width = [...texts.values()].reduce((widest, text) => Math.max(widest, text.length), header.length)

  function addCell(line: Span & { dividers: readonly number[] }, text: string): Edit {
    const divider = line.dividers.find((offset) => offset > line.start)
    if (divider === undefined) return insert(line.end, ` | ${text} |`)
    return insert(divider, `| ${text.padEnd(width)} `)
  }

  const start = source.indexOf('-', lineEnd(source, block.header.end))
  const end = lineEnd(source, start)
  const pipe = source.slice(start, end).indexOf('|')
  return [
    addCell(block.header, header),
    addCell({ start, end, dividers: pipe < 0 ? [] : [start + pipe] }, '-'.repeat(width)),
    ...block.rows.map((row) => addCell(row, textByStart.get(row.start) ?? '')),
  ]
}
