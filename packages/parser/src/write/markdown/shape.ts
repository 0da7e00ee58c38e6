import type { Value, ValueMap } from '../../base/data/value.ts'
import { isLongText } from './inline.ts'

export function isMapOrList(value: Value | undefined): value is Value[] | ValueMap {
  return typeof value === 'object' && value !== null
}

/** Checks for a map or a list that is not empty. */
export function hasChildren(value: Value): value is Value[] | ValueMap {
  return isMapOrList(value) && Object.keys(value).length > 0
}

/** Checks whether a value is written on its own lines, instead of after its key. */
export function isBlock(value: Value): boolean {
  if (typeof value === 'string') return isLongText(value)
  return hasChildren(value)
}
