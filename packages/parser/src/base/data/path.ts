import type { Value } from './value.ts'

export type Path = readonly PropertyKey[]

/** A path as code would write it: `Server.hosts[0]["max size"]`. */
export function formatPath(path: Path): string {
  return path
    .map((step, index) => {
      if (typeof step !== 'string') return `[${String(step)}]`
      return /^[a-z_$][\w$]*$/i.test(step) ? (index > 0 ? '.' : '') + step : `[${JSON.stringify(step)}]`
    })
    .join('')
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((step, at) => at < path.length && String(step) === String(path[at]))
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
