import { formatPath, type Path } from '../../base/data/path.ts'
import { isPlainObject, setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import { MAX_DEPTH } from '../../markdown/syntax/build.ts'
import { typedValue } from '../../read/inline/typed.ts'

/** The input as a value that the format can hold, or a `TypeError` that names the path to what it cannot. */
export function toWritable(input: unknown, path: Path = []): Value {
  for (const [index, step] of path.entries()) if (typeof step === 'string') checkedKey(step, path.slice(0, index + 1))
  return visit(input, path, [])
}

/** The same for a whole file. */
export function toConfig(input: unknown): Value[] | ValueMap {
  const value = toWritable(input)
  return typeof value === 'object' && value !== null ? value : refuse([], 'a config is an object or an array')
}

function visit(input: unknown, path: Path, parents: unknown[]): Value {
  if (input === null || typeof input === 'boolean') return input
  if (typeof input === 'string') return checkedText(input, path)
  if (typeof input === 'number') {
    if (Object.is(typedValue(String(input)), input)) return input
    return refuse(
      path,
      `the number ${Object.is(input, -0) ? '-0' : input} would not read back the same; write it as a string`,
    )
  }
  if (parents.includes(input)) return refuse(path, 'it is a cycle')
  if (parents.length === MAX_DEPTH) return refuse(path, `it is nested more than ${MAX_DEPTH} levels deep`)
  const inside = [...parents, input]
  if (Array.isArray(input)) return Array.from(input, (element, index) => visit(element, [...path, index], inside))
  if (!isPlainObject(input)) {
    const kind = typeof input === 'object' ? `an instance of ${input.constructor?.name}` : `of type ${typeof input}`
    return refuse(path, `it is ${kind}, which is no JSON data`)
  }
  const map: ValueMap = {}
  for (const [key, value] of Object.entries(input)) {
    if (value !== undefined) setKey(map, checkedKey(key, [...path, key]), visit(value, [...path, key], inside))
  }
  return map
}

function checkedKey(key: string, path: Path): string {
  return key === '' ? refuse(path, 'its key is empty, which Markdown cannot show; rename it') : checkedText(key, path)
}

function checkedText(text: string, path: Path): string {
  if (text.includes('\0')) refuse(path, 'it holds a NUL character')
  if (/\p{Surrogate}/u.test(text)) refuse(path, 'it holds half a surrogate pair, which no file can store')
  return text
}

function refuse(path: Path, reason: string): never {
  throw new TypeError(`Cannot write ${formatPath(path) || 'the value'} as Markdown: ${reason}`)
}
