import { parseDuration, parseNumber } from '../../runtime/parsers.ts'
import type { ReadContext } from '../model/context.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import type { Columns } from '../model/setting.ts'
import { type Cell, normalizedText, withoutNotes } from './cell.ts'
import { type Limit, parseLimits, toRange } from './range-text.ts'
import { cellAt, filledCellAt, type RowCells } from './row-cells.ts'
import { NO_LIMIT, RANGE_HEADERS } from './words.ts'

/** The limits that one cell of a row states. */
export interface CellLimits {
  cell: Cell
  limits: Limit[]
}

const SIDES = ['min', 'max'] as const

/** Finds the Min and Max columns of a table. */
export function findRangeColumns(headers: readonly Cell[]): Columns {
  const words = headers.map((cell) => normalizedText(withoutNotes(cell)).replaceAll('.', ''))
  const columns: Columns = {}
  for (const side of SIDES) {
    const index = words.findIndex((word) => RANGE_HEADERS[side].includes(word))
    if (index > 0) columns[side] = index
  }
  return columns
}

/** Returns the limits in a row's Values, Min and Max columns. */
export function parseRangeColumns(row: RowCells): CellLimits[] {
  const found: CellLimits[] = []
  const values = cellAt(row, 'values')
  if (values) {
    const text = normalizedText(withoutNotes(values)) || normalizedText(values).slice(1, -1)
    const limits = parseLimits(text)
    if (limits) found.push({ cell: values, limits })
  }
  for (const side of SIDES) {
    const cell = filledCellAt(row, side)
    const text = cell ? normalizedText(withoutNotes(cell)) : ''
    if (!cell || NO_LIMIT.includes(text)) continue
    found.push({ cell, limits: parseLimits(text) ?? [{ side, text, isExcluded: false }] })
  }
  return found
}

/** Adds the limits of each cell to a type, and reports those that make no sense. */
export function applyLimits(
  context: ReadContext,
  named: DeclaredType | undefined,
  cells: readonly CellLimits[],
  defaultText: string | undefined,
): DeclaredType | undefined {
  let type = named
  let accepted: Limit[] = []
  for (const { cell, limits } of cells) {
    const base = type ?? typeImpliedBy(cells, defaultText)
    const range = base ? toRange([...accepted, ...limits], base) : NEEDS_TYPE
    if ('cause' in range) {
      context.reporter.report('unclear-range', cell, range)
    } else if (base) {
      accepted = [...accepted, ...limits]
      type = { ...base, range }
    }
  }
  return type
}

const NEEDS_TYPE = { cause: 'the row has no type', hint: 'name a type in a Type column' }

/** A row with a range and no type is a number or a duration, if its limits and its default agree on that. */
function typeImpliedBy(cells: readonly CellLimits[], defaultText: string | undefined): DeclaredType | undefined {
  const texts = cells.flatMap(({ limits }) => limits.map((limit) => limit.text))
  if (defaultText !== undefined) texts.push(defaultText)
  if (texts.every((text) => parseNumber(text) !== undefined)) return { name: 'number' }
  if (texts.every((text) => parseDuration(text) !== undefined)) return { name: 'duration', isStrict: true }
  return undefined
}
