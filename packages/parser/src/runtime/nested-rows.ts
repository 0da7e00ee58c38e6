import { type Path, valueAt } from '../base/data/path.ts'
import type { Env, NestedRow, SettingBinding } from './bindings.ts'
import { deleteAt, setAt } from './properties.ts'
import type { TextParsers } from './templates.ts'

export interface NestedRowsResult {
  /** The paths in the config that keep the files' value, because the variable does not have their key. */
  keptPaths: Path[]
  /** Says how to fix each key whose value does not have the type of its row. */
  hints: string[]
}

/**
 * Makes the parsed JSON of a row's variable fit the rows under that row, by changing it in place. Each value is converted
 * to the type of its row, and a row that the JSON leaves out keeps the value that it has in `config`.
 */
export function applyNestedRows(
  json: unknown,
  setting: SettingBinding,
  config: unknown,
  env: Env,
  parsers: TextParsers,
): NestedRowsResult {
  const result: NestedRowsResult = { keptPaths: [], hints: [] }

  const applyRows = (map: unknown, rows: readonly NestedRow[], mapPath: Path): void => {
    if (typeof map !== 'object' || map === null || Array.isArray(map)) {
      result.hints.push(`set ${mapPath.join('.')} to a JSON object`)
      return
    }
    for (const row of rows) applyRow(map, row, [...mapPath, row.key])
  }

  const applyRow = (map: object, row: NestedRow, path: Path): void => {
    const given = valueAt(map, [row.key])
    if (given === null && row.isOptional) {
      deleteAt(map, [row.key])
      return
    }
    // A key with no type is only a map on the way to other rows.
    let value: unknown = given === undefined ? {} : given
    if (row.type) value = convert(given, row.type, parsers)

    if (value !== undefined) {
      setAt(map, [row.key], value)
      if (row.rows) applyRows(value, row.rows, path)
    } else if (given === undefined || (row.name && env[row.name])) {
      // A wrong value does no harm if the row's own variable is about to replace it.
      const kept = valueAt(config, path)
      if (kept === undefined) deleteAt(map, [row.key])
      else setAt(map, [row.key], kept)
      result.keptPaths.push(path)
    } else {
      result.hints.push(`set ${path.join('.')} to ${row.accepts}`)
    }
  }

  applyRows(json, setting.rows ?? [], setting.path)
  return result
}

/** A string is parsed like a variable's text. Any other value must already have the type, so 1 is never taken for "1". */
function convert(given: unknown, type: string, parsers: TextParsers): unknown {
  if (given === undefined || /^json(?!\[)/.test(type)) return given
  if (typeof given === 'string') return parsers[type]?.(given)
  const value = parsers[type]?.(JSON.stringify(given))
  return given !== null && typeof value === typeof given ? value : undefined
}
