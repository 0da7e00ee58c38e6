import type { Span } from '../../base/source/span.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row } from '../../markdown/syntax/tree.ts'
import { readPieces } from '../inline/segments.ts'
import { joinPieces, keyPieces, readKey, readScalar } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import { isComment, type Piece } from '../model/inline-segment.ts'
import type { Entry, Key, Origin } from '../model/value-node.ts'
import { mapOf } from './map.ts'

/** The text of a cell that names a column or a row. */
export function namePieces(context: Context, cell: Span): Piece[] {
  return keyPieces(context, readPieces(context, cell, 'header'))
}

export function hasRowKeys(context: Context, rows: readonly Row[]): boolean {
  return rows.some((row) => {
    const [first] = cellsOf(context.text, row)
    return first !== undefined && joinPieces(readPieces(context, first, 'cell')) !== ''
  })
}

/**
 *     |       | Free | Pro |        |      |    |
 *     | ----- | ---- | --- |        | ---- | -- |
 *     | seats | 1    | 10  |        | port | 80 |
 */
export function readKeyedRows(context: Context, rows: readonly Row[], headers: readonly (Key | undefined)[]): Entry[] {
  const { roles, reporter } = context
  const holdsPairs = headers.length === 2 && !headers[1]
  return rows.flatMap((row): Entry | [] => {
    const [first = row, ...cells] = cellsOf(context.text, row)
    const pieces = namePieces(context, first)
    const key = joinPieces(pieces) === '' ? undefined : readKey(context, pieces)
    //     | ~~seats~~ | 1 | 10 |
    if (!key && pieces.some(isComment)) {
      roles?.addApart('off', row)
      return []
    }
    roles?.add('row', row, { key })
    roles?.add('cell', first)
    const values = cells.map((cell) => readCell(context, cell))
    const entries: Entry[] = []
    for (const [index, origin] of values.entries()) {
      const header = headers[index + 1]
      if (origin.value === '') continue
      if (!key) {
        reporter.report('extra-cell', origin, 'row')
        break
      }
      if (header) entries.push({ key: header, origin })
      else if (!holdsPairs || index > 0) reporter.report('extra-cell', cells[index] ?? origin, 'column')
    }
    if (!key) return []
    if (!holdsPairs) return { key, origin: mapOf(context, entries, row) }
    return { key, origin: values[0] ?? { start: row.end, end: row.end, value: '' } }
  })
}

function readCell(context: Context, cell: Span): Origin {
  const value = readScalar(context, readPieces(context, cell, 'cell'))
  context.roles?.add('cell', cell, { value })
  return value
}
