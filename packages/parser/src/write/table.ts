import type { Value } from '../model/origin.ts'
import { isPlainObject } from '../model/origin.ts'
import { displayWidth } from '../source/width.ts'
import { escapeVariables, fitsCell, writeText } from './inline.ts'
import type { Style } from './style.ts'

/** The lines of a table, padded as Prettier pads them, if the rows are flat and alike enough to read back the same. */
export function writeTable(rows: Value[], { values, spell, hasVariables }: Style): string[] | undefined {
  if (!rows.every((row) => isPlainObject(row) && Object.keys(row).length > 0)) return undefined
  const maps = rows.map((row) => new Map(Object.entries(row as Record<string, Value>)))
  // The fullest row gives the columns, and the others must keep its order.
  const columns = [...maps.reduce((fullest, row) => (row.size > fullest.size ? row : fullest)).keys()]
  const filled = maps.reduce((sum, row) => sum + row.size, 0)
  if (filled * 2 < rows.length * columns.length || !columns.every(fitsCell)) return undefined
  if (!maps.every((row) => columns.filter((key) => row.has(key)).join('\0') === [...row.keys()].join('\0')))
    return undefined
  if (!columns.every((key) => isUniform(maps.map((row) => row.get(key))))) return undefined

  const cell = (value: Value | undefined): string =>
    typeof value === 'string'
      ? writeText(hasVariables ? escapeVariables(value) : value, 'value', values)
      : `${value === undefined ? '' : value}`
  const header = columns.map((key) => spell(key, 'header'))
  const body = maps.map((row) => columns.map((key) => cell(row.get(key))))
  const widths = header.map((text, index) =>
    body.reduce((widest, row) => Math.max(widest, displayWidth(row[index] ?? '')), Math.max(3, displayWidth(text))),
  )
  const line = (cells: string[]): string =>
    `| ${cells.map((text, index) => text + ' '.repeat((widths[index] ?? 0) - displayWidth(text))).join(' | ')} |`
  return [header, widths.map((width) => '-'.repeat(width)), ...body].map(line)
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
