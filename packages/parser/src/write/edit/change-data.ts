import { formatPath } from '../../base/data/path.ts'
import { isPlainObject, setKey, type Value, type ValueMap } from '../../base/data/value.ts'

/** Keys and indexes. */
export type EditPath = readonly (string | number)[]

/** An edit cannot be made so that the value is the one intended. The message says why. */
export class EditError extends Error {}

export function refusalOf(path: EditPath, value: Value | undefined, file?: string): (cause: string) => never {
  const edit = `${value === undefined ? 'remove' : 'set'} ${formatPath(path) || 'the whole value'}`
  return (cause) => {
    throw new EditError(`Cannot ${edit}${file ? ` in ${file}` : ''}: ${cause}`)
  }
}

/** The same edit on the data. */
export function changed(
  data: Value | undefined,
  path: EditPath,
  value: Value | undefined,
  refuse: (cause: string) => never,
  depth = 0,
): Value {
  const step = path[depth]
  if (step === undefined)
    return depth > 0 || (typeof value === 'object' && value !== null)
      ? (value ?? null)
      : refuse('a config is a map or a list')
  const container = data === undefined ? (typeof step === 'number' ? [] : {}) : data
  const place = formatPath(path.slice(0, depth)) || 'the config'
  const isLast = depth === path.length - 1
  if (Array.isArray(container) && typeof step === 'number') {
    if (value === undefined && container[step] === undefined) return container
    if (!Number.isInteger(step) || step < 0 || step > container.length)
      return refuse(`${place} has ${container.length} elements, so use an index from 0 to ${container.length}`)
    return value === undefined && isLast
      ? container.toSpliced(step, 1)
      : container.toSpliced(step, 1, changed(container[step], path, value, refuse, depth + 1))
  }
  // An empty section is an empty list as well.
  if (
    isPlainObject(container) &&
    typeof step === 'number' &&
    Object.keys(container).length === 0 &&
    value !== undefined
  )
    return changed([], path, value, refuse, depth)
  if (!isPlainObject(container) || typeof step !== 'string') {
    const kind = Array.isArray(container)
      ? 'a list, so give an index'
      : isPlainObject(container)
        ? 'a map, so give a key'
        : 'no map or list; set it as a whole'
    return value === undefined ? container : refuse(`${place} is ${kind}`)
  }
  const map = { ...container } as ValueMap
  const inner = Object.hasOwn(map, step) ? map[step] : undefined
  if (value === undefined && (isLast || inner === undefined)) delete map[step]
  else setKey(map, step, changed(inner, path, value, refuse, depth + 1))
  return map
}
