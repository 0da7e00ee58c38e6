import type { Format } from '../model/options.ts'
import type { Columns } from '../model/setting.ts'
import { type Cell, hasCode } from './cell.ts'
import { assignColumns, meaningsOfCell } from './columns.ts'
import { namesIn, UPPER_CASE } from './names.ts'
import { isBlank } from './row-cells.ts'

/** Matches the placeholders in `DB_{NAME}`, `DB_<NAME>` and `DB_*`. */
const PLACEHOLDERS = /\{[^{}]*\}|<[^<>]*>|\*/g
/** Matches a key or a flag, such as `db.port` or `--port`. */
const KEY = /^-*[a-z_][\w.-]*$/i

/**
 * Finds the columns of a table whose first header does not make it a settings table. It still is one if any column is a
 * Variable column, or if it has a Default column and its first column holds upper-case names.
 *
 *     | Description | Variable | Default |      | Knob | Default |
 */
export function inferColumns(
  headers: readonly Cell[],
  firstCells: readonly Cell[],
  format: Format,
): Columns | undefined {
  const meanings = headers.map((cell) => meaningsOfCell(cell, format))
  const columns = assignColumns(meanings, 0)
  if (columns.variable === undefined) {
    const hasNames = firstCells.some((cell) => namesIn(cell)?.length)
    return columns.default !== undefined && hasNames && areUpperCaseNames(firstCells) ? columns : undefined
  }

  const keyIndex = meanings.findIndex((column) => column.includes('setting') || column.includes('name'))
  if (keyIndex >= 0) return assignColumns(meanings, keyIndex)
  if (meanings[0]?.length === 0 && areKeys(firstCells)) return columns
  return assignColumns(meanings, columns.variable)
}

/** Whether every name in the cells is in upper case. A placeholder in a name does not count against that. */
export function areUpperCaseNames(cells: readonly Cell[]): boolean {
  const names = cells.flatMap((cell) => namesIn(cell) ?? [])
  return names.every((name) => UPPER_CASE.test(name.replace(PLACEHOLDERS, 'X')))
}

/** Under an unknown header, keys are in backticks and do not repeat. Anything else is a label or a category. */
function areKeys(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell))
  if (filled.length === 0 || !filled.every(hasCode)) return false
  const names = filled.flatMap((cell) => namesIn(cell) ?? [])
  return names.every((name) => KEY.test(name)) && new Set(names).size === names.length
}
