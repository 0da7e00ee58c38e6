import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { displayWidth } from '../../base/source/width.ts'
import { PAIR_HEADERS } from '../../read/inline/lookalikes.ts'
import { readSource } from '../../resolve/read-source.ts'
import { fitsCell } from './inline.ts'
import type { Style } from './style.ts'

const MAX_TABLE_WIDTH = 120
const MAX_NAMED_ROWS = 12
/** The smallest share of a list's cells that must have a value. It is lower if each row has only one pair. */
const MIN_DENSITY = 0.5
const MIN_SINGLE_PAIR_DENSITY = 1 / 12

/** Returns the text of a cell, given the index or name of its row and the name of its column. */
export type CellWriter = (value: Value, row: string | number, column: string) => string

interface DataRow {
  name: string | number
  cells: Map<string, Value>
}

/**
 * Writes a table, padded as Prettier pads it, if the rows are flat and similar enough to read back unchanged.
 * A small map of similar maps becomes a table with an empty corner.
 */
export function writeTable(value: Value[] | ValueMap, style: Style, writeCell: CellWriter): string[] | undefined {
  const isList = Array.isArray(value)
  const rows: DataRow[] = []
  for (const [name, row] of isList ? value.entries() : Object.entries(value)) {
    if (!isPlainObject(row) || Object.keys(row).length === 0) return undefined
    rows.push({ name, cells: new Map(Object.entries(row as ValueMap)) })
  }
  const columns = isList ? listColumns(rows) : mapColumns(rows)
  if (!columns || !readsBack(rows, columns)) return undefined

  const header = columns.map((key) => style.writeKey(key, 'header'))
  if (!isList) {
    header.unshift('')
  } else if (PAIR_HEADERS.test(columns.join(' '))) {
    // Headers such as "key" and "value" would look like a table of pairs.
    header[0] = codeSpan(columns[0] ?? '')
  }
  const body = rows.map(({ name, cells }) => {
    const texts = columns.map((key) => {
      const cell = cells.get(key)
      return cell === undefined ? '' : writeCell(cell, name, key)
    })
    return isList ? texts : [style.writeKey(String(name), 'header'), ...texts]
  })
  const lines = paddedTable(header, body)
  const [, delimiterRow = ''] = lines
  if (delimiterRow.length > MAX_TABLE_WIDTH || readsAsSettings(lines, style)) return undefined
  return lines
}

function readsAsSettings(lines: string[], style: Style): boolean {
  if (!style.settings) return false
  const file = readSource(lines.join('\n'), { ...style.settings, settings: true }, { valueOnly: true })
  return file.rootWithoutRows !== undefined
}

function listColumns(rows: DataRow[]): string[] | undefined {
  if (rows.length === 0) return undefined
  // As list items, maps of one pair would read as a single map, so each would need two bullets.
  if (rows.every((row) => row.cells.size === 1)) {
    const columns = [...new Set(rows.flatMap((row) => [...row.cells.keys()]))]
    return density(rows, columns) >= MIN_SINGLE_PAIR_DENSITY ? columns : undefined
  }
  if (rows.length < 2) return undefined
  const columns = keysOfFullestRow(rows)
  return density(rows, columns) >= MIN_DENSITY ? columns : undefined
}

function mapColumns(rows: DataRow[]): string[] | undefined {
  if (rows.length < 2 || rows.length > MAX_NAMED_ROWS) return undefined
  const columns = keysOfFullestRow(rows)
  if (columns.length < 2 || density(rows, columns) < 1) return undefined
  return rows.every((row) => fitsCell(String(row.name))) ? columns : undefined
}

function keysOfFullestRow(rows: DataRow[]): string[] {
  const fullest = rows.reduce((best, row) => (row.cells.size > best.cells.size ? row : best))
  return [...fullest.cells.keys()]
}

function density(rows: DataRow[], columns: string[]): number {
  return rows.reduce((sum, row) => sum + row.cells.size, 0) / (rows.length * columns.length)
}

/** Every row must have its keys in the order of the columns, and every column must have one type. */
function readsBack(rows: DataRow[], columns: string[]): boolean {
  if (!columns.every(fitsCell)) return false
  for (const { cells } of rows) {
    if (columns.filter((key) => cells.has(key)).join('\0') !== [...cells.keys()].join('\0')) return false
  }
  return columns.every((key) => isUniform(rows.map((row) => row.cells.get(key))))
}

/** Pads the cells of each column to one width. A cell that is wider than `maxWidth` sticks out of its column instead. */
export function paddedTable(header: string[], body: string[][], maxWidth = Number.POSITIVE_INFINITY): string[] {
  const widths = header.map((text, index) => {
    const cellWidths = body.map((row) => displayWidth(row[index] ?? '')).filter((width) => width <= maxWidth)
    return cellWidths.reduce((widest, width) => Math.max(widest, width), Math.max(3, displayWidth(text)))
  })
  const pad = (text: string, index: number): string =>
    text + ' '.repeat(Math.max(0, (widths[index] ?? 0) - displayWidth(text)))
  const line = (cells: string[]): string => `| ${cells.map(pad).join(' | ')} |`
  const rule = widths.map((width) => '-'.repeat(width))
  return [header, rule, ...body].map(line)
}

/** A column reads back as it is only if it is all strings, or all of one other type and nulls. */
function isUniform(cells: (Value | undefined)[]): boolean {
  const values = cells.filter((value) => value !== undefined)
  return (
    values.every((value) => typeof value === 'string' && fitsCell(value)) ||
    values.every((value) => value === null || typeof value === 'number') ||
    values.every((value) => value === null || typeof value === 'boolean')
  )
}
