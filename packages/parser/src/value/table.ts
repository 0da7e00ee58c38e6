import type { Table } from '../syntax/tree.ts'
import type { Context } from './context.ts'
import { mapOf } from './map.ts'
import { type Entry, listOf, type Origin } from './origin.ts'
import { readPieces } from './pieces.ts'
import { isConvertible, joinPieces, keyPieces, readKey, readScalar } from './text.ts'
import { convert } from './typed.ts'

/**
 *     | Zone  | Price |
 *     | ----- | ----- |
 *     | Local | 0     |
 */
export function readTable(context: Context, { header, rows, follows }: Table): Origin {
  const { reporter } = context
  if (follows) reporter.report('missing-blank-line', header, follows)
  const columns = header.cells.map((cell) => {
    const pieces = keyPieces(context, readPieces(context, cell, 'header'))
    if (joinPieces(pieces) === '') return undefined
    return { key: readKey(context, pieces), cells: [] as Entry[], isConvertible: context.format.values === 'typed' }
  })
  const named = columns.filter((column) => column !== undefined)
  const headers = named.map(({ key }) => ({ key, origin: { start: key.start, end: key.end, value: '' } }))
  if (mapOf(context, headers, header).entries?.length !== named.length) return listOf([], header)

  const filled = rows.map((row) => {
    const entries: Entry[] = []
    for (const [index, cell] of row.cells.entries()) {
      const pieces = readPieces(context, cell, 'cell')
      const origin = readScalar(context, pieces, false)
      const column = columns[index]
      if (origin.value === '') continue
      if (!column) {
        reporter.report('extra-cell', cell)
        continue
      }
      const entry = { key: column.key, origin }
      column.isConvertible &&= isConvertible(pieces)
      column.cells.push(entry)
      entries.push(entry)
    }
    return { row, entries }
  })
  for (const column of named) if (column.isConvertible) convertColumn(column.cells)
  const elements = filled
    .filter(({ entries }) => entries.length > 0)
    .map(({ row, entries }) => mapOf(context, entries, row))
  return { ...listOf(elements, header), columns: named.map(({ key }) => key) }
}

/** A column converts only if all its cells convert to one type, nulls aside. */
function convertColumn(cells: Entry[]): void {
  const converted: Origin[] = []
  let type: string | undefined
  for (const cell of cells) {
    const origin = convert(cell.origin)
    converted.push(origin)
    if (origin.value === null) continue
    const found = origin.elements ? 'list' : typeof origin.value
    type ??= found
    if (found === 'string' || found !== type) return
  }
  cells.forEach((cell, index) => {
    cell.origin = converted[index] ?? cell.origin
  })
}
