import { setKey, type ValueMap } from '../../base/data/value.ts'
import type { Span } from '../../base/source/span.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row, Table } from '../../markdown/syntax/tree.ts'
import { typingText } from '../inline/braces.ts'
import { readSegments } from '../inline/segments.ts'
import { isConvertible, joinSegments, readKey, readScalar } from '../inline/text.ts'
import { convertNode, typedValue } from '../inline/typed.ts'
import type { ReadContext } from '../model/context.ts'
import type { InlineSegment } from '../model/inline-segment.ts'
import type { Member } from '../model/member.ts'
import type { Format } from '../model/options.ts'
import { type Entry, entriesOf, type Key, listNode, type ValueNode } from '../model/value-node.ts'
import { hasRowKeys, nameSegments, readKeyedRows } from './keyed-table.ts'
import { buildMap } from './map.ts'

interface Column {
  key: Key
  /**
   * The type that all its cells so far convert to, ignoring nulls. If they differ, it is `'string'` and none converts.
   */
  type: string | undefined
}

/**
 * Reads a table as a list of maps. If the first column has keys under an empty header, each row is an entry instead.
 *
 *     | Zone  | Price |
 *     | ----- | ----- |
 *     | Local | 0     |
 */
export function readTable(context: ReadContext, table: Table): Member[] {
  const { header, rows } = table
  const keys = cellsOf(context.text, header).map((cell) => readHeader(context, cell))
  const hasDuplicates = reportDuplicateHeaders(context, keys, header)
  if (!keys[0] && hasRowKeys(context, rows)) {
    if (hasDuplicates) return []
    return readKeyedRows(context, rows, keys).map((entry) => ({ kind: 'entry', entry }))
  }
  const node = hasDuplicates ? listNode([], header) : readRows(context, table, keys)
  return [{ kind: 'table', node }]
}

function readHeader(context: ReadContext, cell: Span): Key | undefined {
  const segments = nameSegments(context, cell)
  if (joinSegments(segments) === '') return undefined
  const key = readKey(context, segments)
  context.spanIndex?.add('header', cell, { key })
  return key
}

/** Makes a map of the headers, which reports the duplicates. Returns whether there were any. */
function reportDuplicateHeaders(context: ReadContext, keys: readonly (Key | undefined)[], header: Row): boolean {
  const entries: Entry[] = []
  for (const key of keys) {
    if (key) entries.push({ key, node: { kind: 'scalar', start: key.start, end: key.end, value: '' } })
  }
  const map = buildMap(context, entries, header)
  return Object.keys(map.value as ValueMap).length < entries.length
}

/** Cells are first read as strings, because a column's type is known only after its last row. */
function readRows(context: ReadContext, { header, rows }: Table, keys: readonly (Key | undefined)[]): ValueNode {
  const { values } = context.format
  const initialType = values === 'string' ? 'string' : undefined
  const columns = keys.map((key): Column | undefined => (key ? { key, type: initialType } : undefined))
  const elements: ValueNode[] = []
  for (const row of rows) {
    const entries = readRow(context, row, columns)
    if (entries.length > 0) elements.push(buildMap(context, entries, row))
  }

  const namedColumns = columns.filter((column) => column !== undefined)
  const typedColumns = namedColumns.filter((column) => column.type !== 'string')
  if (typedColumns.length > 0) {
    const names = new Set(typedColumns.map((column) => column.key.name))
    for (const element of elements) convertCells(element, names, values)
  }
  const list = listNode(elements, header)
  list.columns = namedColumns.map((column) => column.key)
  return list
}

function readRow(context: ReadContext, row: Row, columns: readonly (Column | undefined)[]): Entry[] {
  const entries: Entry[] = []
  context.spanIndex?.add('row', row)
  const cells = cellsOf(context.text, row)
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] as Span
    const segments = readSegments(context, cell, 'cell')
    const node = readScalar(context, segments, false)
    context.spanIndex?.add('cell', cell, { value: node })
    if (node.value === '') continue
    const column = columns[index]
    if (!column) {
      context.reporter.report('extra-cell', cell, 'column')
      continue
    }
    entries.push({ key: column.key, node })
    updateColumnType(context, column, String(node.value), segments)
  }
  return entries
}

function updateColumnType(context: ReadContext, column: Column, text: string, segments: InlineSegment[]): void {
  if (column.type === 'string') return
  if (!isConvertible(segments)) {
    column.type = 'string'
    return
  }
  const value = typedValue(context.directives.variables ? typingText(text) : text, context.format.values)
  if (value === null) return
  const type = Array.isArray(value) ? 'list' : typeof value
  if (column.type === undefined) column.type = type
  else if (column.type !== type) column.type = 'string'
}

/** Converts both a row's value and its nodes, since a row has no nodes if the caller wants only the value. */
function convertCells(row: ValueNode, names: ReadonlySet<string>, values: Format['values']): void {
  const map = row.value as ValueMap
  for (const name of Object.keys(map)) {
    if (names.has(name)) setKey(map, name, typedValue(String(map[name]), values))
  }
  for (const entry of entriesOf(row)) {
    if (names.has(entry.key.name)) convertNode(entry.node, values)
  }
}
