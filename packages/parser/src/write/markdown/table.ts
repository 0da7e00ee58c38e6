import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { displayWidth } from '../../base/source/width.ts'
import { PAIR_HEADERS } from '../../read/inline/lookalikes.ts'
import { fitsCell } from './inline.ts'
import type { Style } from './style.ts'

const WIDEST_TABLE = 120
const MOST_NAMED_ROWS = 12

/** A cell's text, given its row's index or name and its column. */
export type CellWriter = (value: Value, row: string | number, column: string) => string

/**
 * The lines of a table, padded as Prettier pads them, if there are several rows that are flat and alike enough to read
 * back the same. A small map of like maps gets a table with an empty corner.
 */
export function writeTable(value: Value[] | ValueMap, { spell }: Style, cell: CellWriter): string[] | undefined {
  const isList = Array.isArray(value)
  const entries: [string | number, Value][] = isList ? [...value.entries()] : Object.entries(value)
  // As items, maps of one pair would read as one map, and so would need two bullets each.
  const areSingles = isList && value.every((row) => Object.keys(row ?? {}).length === 1)
  if (
    entries.length < (areSingles ? 1 : 2) ||
    !entries.every(([, row]) => isPlainObject(row) && Object.keys(row).length > 0)
  )
    return undefined
  const rows = entries.map(([name, row]) => ({ name, cells: new Map(Object.entries(row as ValueMap)) }))
  // The fullest row gives the columns, and the others must keep its order.
  const models = areSingles
    ? rows
    : [rows.reduce((fullest, row) => (row.cells.size > fullest.cells.size ? row : fullest))]
  const columns = [...new Set(models.flatMap(({ cells }) => [...cells.keys()]))]
  const filled = rows.reduce((sum, { cells }) => sum + cells.size, 0) / (rows.length * columns.length)
  const fits = isList
    ? filled >= (areSingles ? 1 / MOST_NAMED_ROWS : 0.5)
    : filled === 1 &&
      columns.length > 1 &&
      rows.length <= MOST_NAMED_ROWS &&
      rows.every(({ name }) => fitsCell(String(name)))
  if (!fits || !columns.every(fitsCell)) return undefined
  if (!rows.every(({ cells }) => columns.filter((key) => cells.has(key)).join('\0') === [...cells.keys()].join('\0')))
    return undefined
  if (!columns.every((key) => isUniform(rows.map(({ cells }) => cells.get(key))))) return undefined

  const header = [
    ...(isList ? [] : ['']),
    ...columns.map((key, at) =>
      at === 0 && isList && PAIR_HEADERS.test(columns.join(' ')) ? codeSpan(key) : spell(key, 'header'),
    ),
  ]
  const body = rows.map(({ name, cells }) => [
    ...(isList ? [] : [spell(String(name), 'header')]),
    ...columns.map((key) => (cells.has(key) ? cell(cells.get(key) ?? null, name, key) : '')),
  ])
  const lines = paddedTable(header, body)
  return (lines[1]?.length ?? 0) > WIDEST_TABLE ? undefined : lines
}

export function paddedTable(header: string[], body: string[][]): string[] {
  const widths = header.map((text, index) =>
    body.reduce((widest, row) => Math.max(widest, displayWidth(row[index] ?? '')), Math.max(3, displayWidth(text))),
  )
  const line = (cells: string[]): string =>
    `| ${cells.map((text, index) => text + ' '.repeat((widths[index] ?? 0) - displayWidth(text))).join(' | ')} |`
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
