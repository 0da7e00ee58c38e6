import { type Path, valueAt } from '../base/data/path.ts'
import { textsIn } from '../base/data/redact.ts'
import { defineAt, parentAt } from './properties.ts'

/**
 * Keeps the values at some paths out of `console.log` and `util.inspect`. Each becomes an accessor property, which those
 * functions show as `[Getter/Setter]`. Reading and assigning work as before.
 */
export function hideSecrets<Config>(config: Config, paths: readonly Path[]): Config {
  for (const path of paths) {
    // A deferred secret is a getter that throws, so the property is not read directly.
    let value = Object.getOwnPropertyDescriptor(parentAt(config, path), path.at(-1) as string)?.value
    if (value === undefined) continue
    defineAt(config, path, {
      get: () => value,
      set(newValue) {
        value = newValue
      },
    })
  }
  return config
}

/** Hides the secrets of `config` in what `applySchema` returns. A schema can move a secret, so each is found by its text. */
export function hideInOutput<Output>(config: unknown, paths: readonly Path[], applySchema: () => Output): Output {
  if (paths.length === 0) return applySchema()
  const secrets = paths.flatMap((path) => textsIn(valueAt(config, path))).filter(Boolean)
  const hide = (output: unknown): unknown => hideSecrets(output, [...findSecrets(output, secrets), ...paths])
  const output = applySchema()
  return (output instanceof Promise ? output.then(hide) : hide(output)) as Output
}

/** Returns the path of each string inside a value that equals one of the secrets. */
function findSecrets(value: unknown, secrets: string[], path: Path = [], seen = new Set<unknown>()): Path[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return []
  seen.add(value)
  const found: Path[] = []
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if (!property.enumerable) continue
    if (secrets.includes(property.value)) found.push([...path, key])
    else found.push(...findSecrets(property.value, secrets, [...path, key], seen))
  }
  return found
}
