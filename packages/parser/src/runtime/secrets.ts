import type { Path } from '../base/data/path.ts'
import { valueAt } from '../base/data/path.ts'
import { textsIn } from '../base/data/redact.ts'
import { define } from './properties.ts'

/**
 * Keeps the values at some paths out of `console.log` and its kin, which call no getter and show only that there is one.
 * The data stays as it is.
 */
export function hideSecrets<Config>(config: Config, paths: readonly Path[]): Config {
  for (const path of paths) {
    let value = Object.getOwnPropertyDescriptor(
      Object(valueAt(config, path.slice(0, -1))),
      path.at(-1) as string,
    )?.value
    const set = (other: unknown): void => {
      value = other
    }
    if (value !== undefined) define(config, path, { get: () => value, set })
  }
  return config
}

/** The same for what `apply` makes of a config, as a schema does. That may move a secret, so it is found by its text. */
export function hideInOutput<Output>(config: unknown, paths: readonly Path[], apply: () => Output): Output {
  if (paths.length === 0) return apply()
  const secrets = paths.flatMap((path) => textsIn(valueAt(config, path))).filter(Boolean)
  const seen = new Set<unknown>()
  const placesIn = (value: unknown, path: Path): Path[] => {
    if (typeof value === 'string') return path.length > 0 && secrets.includes(value) ? [path] : []
    if (typeof value !== 'object' || value === null || seen.has(value)) return []
    seen.add(value)
    const properties = Object.entries(Object.getOwnPropertyDescriptors(value))
    return properties.flatMap(([key, property]) =>
      property.enumerable ? placesIn(property.value, [...path, key]) : [],
    )
  }
  const hide = (output: unknown): unknown => hideSecrets(hideSecrets(output, placesIn(output, [])), paths)
  const output = apply()
  return (output instanceof Promise ? output.then(hide) : hide(output)) as Output
}
