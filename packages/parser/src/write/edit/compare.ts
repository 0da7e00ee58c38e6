import { type Path, valueAt } from '../../base/data/path.ts'
import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { templateOf, type ValueNode } from '../../read/model/value-node.ts'
import { isMapOrList } from '../markdown/shape.ts'

/** This prefix marks a text that has variables. No value in a file can contain it. */
const VARIABLE_MARK = '\0'

export interface Difference {
  path: Path
  actual: Value | undefined
}

/**
 * Returns a node's value in a form for comparisons. A text with variables differs from the same text without them,
 * and an unset setting is `null`.
 */
export function dataOf(node: ValueNode): Value {
  if (node.kind === 'list') return node.elements.map(dataOf)
  if (node.kind === 'map') {
    const map: ValueMap = {}
    for (const entry of node.entries) setKey(map, entry.key.name, dataOf(entry.node))
    return map
  }
  return templateOf(node) ? VARIABLE_MARK + node.value : node.value
}

/** Checks whether a result of `dataOf` has a variable anywhere. */
export function hasVariables(data: Value): boolean {
  if (typeof data === 'string') return data.startsWith(VARIABLE_MARK)
  return isMapOrList(data) && Object.values(data).some(hasVariables)
}

export function isSameData(a: Value, b: Value): boolean {
  return firstDifference(a, b) === undefined
}

/** Finds the first path at which two values differ. The order of keys does not count. */
export function firstDifference(
  expected: Value | undefined,
  actual: Value | undefined,
  path: Path = [],
): Difference | undefined {
  if (expected === actual) return undefined
  if (!isMapOrList(expected) || !isMapOrList(actual)) return { path, actual }
  if (Array.isArray(expected) !== Array.isArray(actual)) return { path, actual }

  for (const name of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const step = Array.isArray(expected) ? Number(name) : name
    const difference = firstDifference(valueAt(expected, [name]), valueAt(actual, [name]), [...path, step])
    if (difference) return difference
  }
  return undefined
}

/** Turns every scalar into a string, for a file without typed values. A base or a settings row restores the types. */
export function asText(value: Value): Value {
  if (!isMapOrList(value)) return String(value)
  if (Array.isArray(value)) return value.length > 0 ? value.map(asText) : '[]'
  return Object.fromEntries(Object.entries(value).map(([name, child]) => [name, asText(child)]))
}
