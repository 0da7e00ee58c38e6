import type { Value } from '../../base/data/value.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { formatDuration } from '../../read/types/range.ts'
import type { EditPath } from './change-data.ts'

/** Returns the value to write at a path, with a unit on each duration whose row does not read a number as milliseconds. */
export function spellDurations(value: Value, root: ValueNode, path: EditPath): Value {
  if (Array.isArray(value)) return value.map((item, index) => spellDurations(item, root, [...path, index]))
  if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).map(([key, item]) => [key, spellDurations(item, root, [...path, key])])
    return Object.fromEntries(entries)
  }
  // An element has the type of its list.
  const rowPath = typeof path.at(-1) === 'number' ? path.slice(0, -1) : path
  const declared = lookUp(root, rowPath)?.node.declared
  const needsUnit = declared?.name === 'duration' && declared.isStrict
  return needsUnit && typeof value === 'number' ? formatDuration(value) : value
}
