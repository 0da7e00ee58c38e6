import { type Path, valueAt } from '../base/data/path.ts'
import type { Env, NestedRow, SettingBinding } from './bindings.ts'
import { applyNestedRows, type NestedRowsResult } from './nested-rows.ts'
import { deleteAt, setAt } from './properties.ts'
import type { TextParsers } from './templates.ts'

/**
 * Does what `applyNestedRows` does, and also adds to the parsed JSON of a variable the keys that only `config` has. As
 * between files, maps merge at every depth, and any other value replaces the old one.
 */
export function mergeObject(
  json: unknown,
  setting: SettingBinding,
  config: unknown,
  env: Env,
  parsers: TextParsers,
): NestedRowsResult {
  const result = applyNestedRows(json, setting, config, env, parsers)

  const merge = (upper: unknown, path: Path, rows: readonly NestedRow[] = []): void => {
    const lower = valueAt(config, path)
    if (!isPlainMap(lower) || !isPlainMap(upper)) return
    // Every key is set again, so that the keys of the files come first.
    for (const key of Object.keys({ ...lower, ...upper })) {
      const row = rows.find((nested) => nested.key === key)
      const isGiven = Object.hasOwn(upper, key)
      // A row that is still missing is meant to be unset.
      if (row && !isGiven) continue
      const value = valueAt(isGiven ? upper : lower, [key])
      if (isGiven) merge(value, [...path, key], row?.rows)
      else result.keptPaths.push([...path, key])
      deleteAt(upper, [key])
      setAt(upper, [key], value)
    }
  }

  merge(json, setting.path, setting.rows)
  return result
}

function isPlainMap(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
