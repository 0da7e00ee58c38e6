import { formatPath, type Path } from '../../base/data/path.ts'
import { isPlainObject, setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { MAX_DEPTH } from '../../markdown/syntax/build.ts'
import { typedValue } from '../../read/inline/typed.ts'
import { isMapOrList } from './shape.ts'

/** Returns a copy of the input if the format can hold it. Otherwise it throws a `TypeError` that names the path. */
export function toWritable(input: unknown, path: Path = []): Value {
  for (const [index, step] of path.entries()) {
    if (typeof step === 'string') checkedKey(step, path.slice(0, index + 1))
  }
  return copyChecked(input, path, [])
}

/** Works like `toWritable` for a whole file, which must be a map or a list. */
export function toConfig(input: unknown): Value[] | ValueMap {
  const value = toWritable(input)
  if (!isMapOrList(value)) reject([], 'a config must be an object or an array')
  return value
}

function copyChecked(input: unknown, path: Path, parents: unknown[]): Value {
  if (input === null || typeof input === 'boolean') return input
  if (typeof input === 'string') return checkedText(input, path)
  if (typeof input === 'number') return checkedNumber(input, path)

  if (parents.includes(input)) return reject(path, 'it is a circular reference')
  if (parents.length === MAX_DEPTH) return reject(path, `it is nested more than ${MAX_DEPTH} levels deep`)
  const ancestors = [...parents, input]
  if (Array.isArray(input))
    return Array.from(input, (element, index) => copyChecked(element, [...path, index], ancestors))
  if (!isPlainObject(input)) {
    const kind = typeof input === 'object' ? `an instance of ${input.constructor?.name}` : `of type ${typeof input}`
    return reject(path, `it is ${kind}, which is not JSON data`)
  }
  const map: ValueMap = {}
  for (const [key, value] of Object.entries(input)) {
    if (value !== undefined) setKey(map, checkedKey(key, [...path, key]), copyChecked(value, [...path, key], ancestors))
  }
  return map
}

function checkedNumber(number: number, path: Path): number {
  if (Object.is(typedValue(String(number)), number)) return number
  const text = Object.is(number, -0) ? '-0' : String(number)
  return reject(path, `the number ${text} would not read back the same; write it as a string`)
}

function checkedKey(key: string, path: Path): string {
  if (key === '') reject(path, 'its key is empty, which Markdown cannot show; rename it')
  return checkedText(key, path)
}

function checkedText(text: string, path: Path): string {
  if (text.includes('\0')) reject(path, 'it contains a NUL character')
  if (/\p{Surrogate}/u.test(text)) reject(path, 'it contains half a surrogate pair, which no file can store')
  return text
}

function reject(path: Path, reason: string): never {
  throw new TypeError(`Cannot write ${formatPath(path) || 'the value'} as Markdown: ${reason}`)
}
