import { readPieces } from '../inline/pieces.ts'
import { isConvertible, joinPieces, keyPieces, readKey, readScalar } from '../inline/text.ts'
import { convert, typedValue } from '../inline/typed.ts'
import type { Context } from '../model/context.ts'
import { type Entry, type Key, listOf, type Origin, setKey, type ValueMap } from '../model/origin.ts'
import { cellsOf } from '../syntax/leaves.ts'
import type { Row, Table } from '../syntax/tree.ts'
import { mapOf } from './map.ts'

interface Column {
  key: Key
  /** The one type that all its cells so far convert to, nulls aside. A column of strings does not convert. */
  type: string | undefined
}

/**
 *     | Zone  | Price |
 *     | ----- | ----- |
 *     | Local | 0     |
 */
export function readTable(context: Context, { header, rows }: Table): Origin {
  const columns = cellsOf(context.text, header).map((cell): Column | undefined => {
    const pieces = keyPieces(context, readPieces(context, cell, 'header'))
    if (joinPieces(pieces) === '') return undefined
    const key = readKey(context, pieces)
    context.roles?.add('header', cell, { key })
    return { key, type: context.format.values === 'typed' ? undefined : 'string' }
  })
  const named = columns.filter((column) => column !== undefined)
  const headers = named.map(({ key }) => ({ key, origin: { start: key.start, end: key.end, value: '' } }))
  if (Object.keys(mapOf(context, headers, header).value as ValueMap).length < named.length) return listOf([], header)

  const elements: Origin[] = []
  for (const row of rows) {
    const entries = readRow(context, row, columns)
    if (entries.length > 0) elements.push(mapOf(context, entries, row))
  }
  const converted = new Set(named.flatMap(({ key, type }) => (type === 'string' ? [] : key.name)))
  if (converted.size > 0) for (const element of elements) convertCells(element, converted)
  const list = listOf(elements, header)
  list.columns = named.map(({ key }) => key)
  return list
}

function readRow(context: Context, row: Row, columns: readonly (Column | undefined)[]): Entry[] {
  const entries: Entry[] = []
  context.roles?.add('row', row)
  cellsOf(context.text, row).forEach((cell, index) => {
    const pieces = readPieces(context, cell, 'cell')
    const origin = readScalar(context, pieces, false)
    context.roles?.add('cell', cell, { value: origin })
    const column = columns[index]
    if (origin.value === '') return
    if (!column) context.reporter.report('extra-cell', cell)
    else entries.push({ key: column.key, origin })
    if (!column || column.type === 'string') return
    const value = isConvertible(pieces) ? typedValue(String(origin.value)) : ''
    const type = Array.isArray(value) ? 'list' : typeof value
    if (value !== null) column.type = (column.type ?? type) === type ? type : 'string'
  })
  return entries
}

function convertCells({ value, entries = [] }: Origin, names: ReadonlySet<string>): void {
  const map = value as ValueMap
  for (const name of Object.keys(map)) if (names.has(name)) setKey(map, name, typedValue(String(map[name])))
  for (const entry of entries) if (names.has(entry.key.name)) convert(entry.origin)
}
