import { formatPath, type Path } from '../../base/data/path.ts'
import { isPlainObject, setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { isMapOrList } from '../markdown/shape.ts'

/** The keys and list indexes that lead to a value, such as `['servers', 0, 'port']`. */
export type EditPath = readonly (string | number)[]

/** An edit cannot produce the intended value. The message says why. */
export class EditError extends Error {}

/** Throws an `EditError` that names the edit and the given cause. */
export type Fail = (cause: string) => never

/** An edit of plain data. */
export interface DataEdit {
  path: EditPath
  /** The new value, or `undefined` to remove the old one. */
  value: Value | undefined
  fail: Fail
}

export function createFail(path: EditPath, value: Value | undefined, file?: string): Fail {
  const verb = value === undefined ? 'remove' : 'set'
  const target = formatPath(path) || 'the whole value'
  const location = file ? ` in ${file}` : ''
  return (cause) => {
    throw new EditError(`Cannot ${verb} ${target}${location}: ${cause}`)
  }
}

/** Formats a path for a message. */
export function describePath(path: Path): string {
  return formatPath(path) || 'the config'
}

/**
 * Returns a copy of the data with the edit applied. An edited text must read back as this result.
 * `data` is the value that the first `depth` steps of the path lead to.
 */
export function changeData(data: Value | undefined, edit: DataEdit, depth = 0): Value {
  const { path, value, fail } = edit
  const step = path[depth]
  if (step === undefined) {
    if (depth === 0 && !isMapOrList(value)) return fail('a config must be a map or a list')
    return value ?? null
  }

  if (typeof step === 'number') {
    if (data === undefined) return changeList([], step, edit, depth)
    if (Array.isArray(data)) return changeList(data, step, edit, depth)
    // An empty section reads as an empty map, but it can become a list too.
    if (value !== undefined && isEmptyMap(data)) return changeList([], step, edit, depth)
  } else {
    if (data === undefined) return changeMap({}, step, edit, depth)
    if (typeof step === 'string' && isPlainObject(data)) return changeMap(data as ValueMap, step, edit, depth)
  }

  // The path does not fit the data, so there is nothing to remove and nowhere to put a value.
  if (value === undefined) return data
  return fail(`${describePath(path.slice(0, depth))} is ${describeMismatch(data)}`)
}

function changeList(list: Value[], index: number, edit: DataEdit, depth: number): Value[] {
  const { path, value, fail } = edit
  const isRemoval = value === undefined
  if (isRemoval && list[index] === undefined) return list
  if (!Number.isInteger(index) || index < 0 || index > list.length) {
    const name = describePath(path.slice(0, depth))
    return fail(`${name} has ${list.length} elements, so use an index from 0 to ${list.length}`)
  }
  if (isRemoval && depth === path.length - 1) return list.toSpliced(index, 1)
  return list.toSpliced(index, 1, changeData(list[index], edit, depth + 1))
}

function changeMap(map: ValueMap, key: string, edit: DataEdit, depth: number): ValueMap {
  const copy = { ...map }
  const child = Object.hasOwn(map, key) ? map[key] : undefined
  const isLastStep = depth === edit.path.length - 1
  if (edit.value === undefined && (isLastStep || child === undefined)) {
    delete copy[key]
  } else {
    setKey(copy, key, changeData(child, edit, depth + 1))
  }
  return copy
}

function isEmptyMap(data: Value): boolean {
  return isPlainObject(data) && Object.keys(data).length === 0
}

function describeMismatch(data: Value): string {
  if (Array.isArray(data)) return 'a list, so give an index'
  if (isPlainObject(data)) return 'a map, so give a key'
  return 'not a map or a list; set the whole value'
}
