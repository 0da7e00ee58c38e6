import type { Path } from '../../base/data/path.ts'
import { valueAt } from '../../base/data/path.ts'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import type { ValueNode } from '../../read/model/value-node.ts'

/** No text of a file can hold it. */
const VARIABLE_MARK = '\0'

/** An origin's value, in which text with variables differs from the same text without. An unset setting is `null`. */
export function dataOf({ value, entries, elements, template }: ValueNode): Value {
  if (elements) return elements.map(dataOf)
  if (!entries) return template ? VARIABLE_MARK + value : value
  const map: ValueMap = {}
  for (const { key, node } of entries) setKey(map, key.name, dataOf(node))
  return map
}

export function hasVariables(data: Value): boolean {
  if (typeof data === 'string') return data.startsWith(VARIABLE_MARK)
  return typeof data === 'object' && data !== null && Object.values(data).some(hasVariables)
}

export function isSame(a: Value, b: Value): boolean {
  return firstDifference(a, b) === undefined
}

/** The first place where two values differ, and what the second has there. The order of keys does not count. */
export function firstDifference(
  wanted: Value | undefined,
  got: Value | undefined,
  path: Path = [],
): { path: Path; got: Value | undefined } | undefined {
  if (wanted === got) return undefined
  if (
    typeof wanted !== 'object' ||
    typeof got !== 'object' ||
    !wanted ||
    !got ||
    Array.isArray(wanted) !== Array.isArray(got)
  )
    return { path, got }
  for (const name of new Set([...Object.keys(wanted), ...Object.keys(got)])) {
    const step = Array.isArray(wanted) ? Number(name) : name
    const found = firstDifference(valueAt(wanted, [name]), valueAt(got, [name]), [...path, step])
    if (found) return found
  }
  return undefined
}

/** A value for a file without typed values, to which a base or a row gives its types. */
export function asText(value: Value): Value {
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return value.length > 0 ? value.map(asText) : '[]'
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, asText(inner)]))
}
