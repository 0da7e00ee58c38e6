import { type Path, valueAt } from '../base/data/path.ts'
import { textsIn } from '../base/data/redact.ts'
import type { Site } from './bindings.ts'
import { defineAt, parentAt } from './properties.ts'
import { replaceProperty } from './replace-property.ts'

export function secretPathsIn(sites: readonly (Site & { isSecret?: true })[]): Path[] {
  return sites.filter((site) => site.isSecret).map((site) => site.path)
}

/**
 * Keeps the values at some paths out of `console.log` and `util.inspect`. Each becomes an accessor property, which those
 * functions show as `[Getter/Setter]`. Reading and assigning work as before.
 */
export function hideSecrets<Config>(config: Config, paths: readonly Path[]): Config {
  for (const path of paths) {
    // A deferred secret is a getter that throws, so the property is not read directly.
    const value = Object.getOwnPropertyDescriptor(parentAt(config, path), path.at(-1) as string)?.value
    if (value !== undefined) defineAt(config, path, accessorFor(value))
  }
  return config
}

function accessorFor(initialValue: unknown): PropertyDescriptor {
  let value = initialValue
  return {
    get: () => value,
    set(newValue) {
      value = newValue
    },
  }
}

/** Returns an accessor to replace a data property. It has no setter if the property is read-only. */
function hideProperty({ value, writable }: PropertyDescriptor): PropertyDescriptor {
  return writable ? accessorFor(value) : { get: () => value }
}

/** Hides the secrets of `config` in what `applySchema` returns. A schema can move a secret, so each is found by its text. */
export function hideInOutput<Output>(config: unknown, paths: readonly Path[], applySchema: () => Output): Output {
  if (paths.length === 0) return applySchema()
  const secrets = paths.flatMap((path) => textsIn(valueAt(config, path))).filter(Boolean)
  const hide = (output: unknown): unknown => {
    let hidden = output
    for (const path of [...findSecrets(output, secrets), ...paths]) hidden = replaceProperty(hidden, path, hideProperty)
    return hidden
  }
  const output = applySchema()
  return (output instanceof Promise ? output.then(hide) : hide(output)) as Output
}

/** Returns the path of each string inside a value that equals one of the secrets. */
function findSecrets(value: unknown, secrets: string[], path: Path = [], ancestors: unknown[] = []): Path[] {
  if (typeof value !== 'object' || value === null || ancestors.includes(value)) return []
  const found: Path[] = []
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if (!property.enumerable) continue
    if (secrets.includes(property.value)) found.push([...path, key])
    else found.push(...findSecrets(property.value, secrets, [...path, key], [...ancestors, value]))
  }
  return found
}
