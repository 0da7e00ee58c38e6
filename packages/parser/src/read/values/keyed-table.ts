import type { Span } from '../../base/source/span.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row } from '../../markdown/syntax/tree.ts'
import { readSegments } from '../inline/segments.ts'
import { joinSegments, keySegments, readKey, readScalar } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, isComment } from '../model/inline-segment.ts'
import type { Entry, Key, ValueNode } from '../model/value-node.ts'
import { buildMap } from './map.ts'

/** Reads the text of a cell that names a column or a row. */
export function nameSegments(context: ReadContext, cell: Span): InlineSegment[] {
  return keySegments(context, readSegments(context, cell, 'header'))
}

export function hasRowKeys(context: ReadContext, rows: readonly Row[]): boolean {
  return rows.some((row) => {
    const [first] = cellsOf(context.text, row)
    return first !== undefined && joinSegments(readSegments(context, first, 'cell')) !== ''
  })
}

/**
 * Reads a table whose first column has keys. Each row is a map, or a single value if the only other column is unnamed.
 *
 *     |       | Free | Pro |        |      |    |
 *     | ----- | ---- | --- |        | ---- | -- |
 *     | seats | 1    | 10  |        | port | 80 |
 */
export function readKeyedRows(
  context: ReadContext,
  rows: readonly Row[],
  headers: readonly (Key | undefined)[],
): Entry[] {
  const entries: Entry[] = []
  for (const row of rows) {
    const entry = readKeyedRow(context, row, headers)
    if (entry) entries.push(entry)
  }
  return entries
}

function readKeyedRow(context: ReadContext, row: Row, headers: readonly (Key | undefined)[]): Entry | undefined {
  const { spanIndex, reporter } = context
  const [keyCell = row, ...cells] = cellsOf(context.text, row)
  const segments = nameSegments(context, keyCell)
  const key = joinSegments(segments) === '' ? undefined : readKey(context, segments)
  //     | ~~seats~~ | 1 | 10 |
  if (!key && segments.some(isComment)) {
    spanIndex?.addDetached('off', row)
    return undefined
  }
  spanIndex?.add('row', row, { key })
  spanIndex?.add('cell', keyCell)
  const values = cells.map((cell) => readCell(context, cell))
  if (!key) {
    const filled = values.find((node) => node.value !== '')
    if (filled) reporter.report('extra-cell', filled, 'row')
    return undefined
  }

  const holdsPairs = headers.length === 2 && !headers[1]
  const entries: Entry[] = []
  for (const [index, node] of values.entries()) {
    if (node.value === '') continue
    const header = headers[index + 1]
    if (header) entries.push({ key: header, node })
    else if (!holdsPairs || index > 0) reporter.report('extra-cell', cells[index] ?? node, 'column')
  }
  if (!holdsPairs) return { key, node: buildMap(context, entries, row) }
  return { key, node: values[0] ?? { kind: 'scalar', start: row.end, end: row.end, value: '' } }
}

function readCell(context: ReadContext, cell: Span): ValueNode {
  const value = readScalar(context, readSegments(context, cell, 'cell'))
  context.spanIndex?.add('cell', cell, { value })
  return value
}
