import type { Value } from './value.ts'

export type Path = readonly PropertyKey[]

const IDENTIFIER = /^[a-z_$][\w$]*$/i

/** Formats a path as code would write it, such as `Server.hosts[0]["max size"]`. */
export function formatPath(path: Path): string {
  return path.map(formatStep).join('')
}

function formatStep(step: PropertyKey, index: number): string {
  if (typeof step !== 'string') return `[${String(step)}]`
  if (!IDENTIFIER.test(step)) return `[${JSON.stringify(step)}]`
  return index === 0 ? step : `.${step}`
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((step, index) => index < path.length && String(step) === String(path[index]))
}

/** Whether two paths are the same, or one of them lies inside the other. */
export function overlaps(a: Path, b: Path): boolean {
  return startsWith(a, b) || startsWith(b, a)
}

/** Returns the value at a path, or `undefined`. Inherited properties such as `constructor` do not count. */
export function valueAt(root: Value | undefined, path: Path): Value | undefined
export function valueAt(root: unknown, path: Path): unknown
export function valueAt(root: unknown, path: Path): unknown {
  let value = root
  for (const step of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined
    value = Reflect.get(value, step)
  }
  return value
}
