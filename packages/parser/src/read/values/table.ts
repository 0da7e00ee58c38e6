import { setKey, type ValueMap } from '../../base/data/value.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Row, Table } from '../../markdown/syntax/tree.ts'
import { typingText } from '../inline/braces.ts'
import { readSegments } from '../inline/segments.ts'
import { isConvertible, joinSegments, readKey, readScalar } from '../inline/text.ts'
import { convert, typedValue } from '../inline/typed.ts'
import type { ReadContext } from '../model/context.ts'
import type { Member } from '../model/member.ts'
import type { Format } from '../model/options.ts'
import { type Entry, type Key, listNode, type ValueNode } from '../model/value-node.ts'
import { hasRowKeys, nameSegments, readKeyedRows } from './keyed-table.ts'
import { mapOf } from './map.ts'

interface Column {
  key: Key
  /** The one type that all its cells so far convert to, nulls aside. A column of strings does not convert. */
  type: string | undefined
}

/**
 * A table is one list of maps, or with keys under an empty corner, an entry for each row.
 *
 *     | Zone  | Price |
 *     | ----- | ----- |
 *     | Local | 0     |
 */
export function readTable(context: ReadContext, table: Table): Member[] {
  const { header, rows } = table
  const keys = cellsOf(context.text, header).map((cell) => {
    const segments = nameSegments(context, cell)
    if (joinSegments(segments) === '') return undefined
    const key = readKey(context, segments)
    context.spanIndex?.add('header', cell, { key })
    return key
  })
  const headers = keys.flatMap((key) =>
    key ? { key, node: { kind: 'scalar' as const, start: key.start, end: key.end, value: '' } } : [],
  )
  const hasTwins = Object.keys(mapOf(context, headers, header).value as ValueMap).length < headers.length
  if (!keys[0] && hasRowKeys(context, rows))
    return hasTwins ? [] : readKeyedRows(context, rows, keys).map((entry) => ({ kind: 'entry', entry }))
  return [{ kind: 'table', node: hasTwins ? listNode([], header) : readRows(context, table, keys) }]
}

function readRows(context: ReadContext, { header, rows }: Table, keys: readonly (Key | undefined)[]): ValueNode {
  const { values } = context.format
  const columns = keys.map(
    (key): Column | undefined => key && { key, type: values === 'string' ? 'string' : undefined },
  )
  const named = columns.filter((column) => column !== undefined)
  const elements: ValueNode[] = []
  for (const row of rows) {
    const entries = readRow(context, row, columns)
    if (entries.length > 0) elements.push(mapOf(context, entries, row))
  }
  const converted = new Set(named.flatMap(({ key, type }) => (type === 'string' ? [] : key.name)))
  if (converted.size > 0) for (const element of elements) convertCells(element, converted, values)
  const list = listNode(elements, header)
  list.columns = named.map(({ key }) => key)
  return list
}

function readRow(context: ReadContext, row: Row, columns: readonly (Column | undefined)[]): Entry[] {
  const entries: Entry[] = []
  context.spanIndex?.add('row', row)
  cellsOf(context.text, row).forEach((cell, index) => {
    const segments = readSegments(context, cell, 'cell')
    const node = readScalar(context, segments, false)
    context.spanIndex?.add('cell', cell, { value: node })
    const column = columns[index]
    if (node.value === '') return
    if (!column) context.reporter.report('extra-cell', cell, 'column')
    else entries.push({ key: column.key, node })
    if (!column || column.type === 'string') return
    const text = context.directives.variables ? typingText(String(node.value)) : String(node.value)
    const value = isConvertible(segments) ? typedValue(text, context.format.values) : ''
    const type = Array.isArray(value) ? 'list' : typeof value
    if (value !== null) column.type = (column.type ?? type) === type ? type : 'string'
  })
  return entries
}

function convertCells({ value, entries = [] }: ValueNode, names: ReadonlySet<string>, values: Format['values']): void {
  const map = value as ValueMap
  for (const name of Object.keys(map)) if (names.has(name)) setKey(map, name, typedValue(String(map[name]), values))
  for (const entry of entries) if (names.has(entry.key.name)) convert(entry.node, values)
}
