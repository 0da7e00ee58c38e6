// In the edition, a secret is an ordinary data property. The object that holds it gets two methods that are not
// enumerable, which show `[secret]` in its place: `toJSON`, and the one that `util.inspect` calls.

import type { Path } from '../base/data/path.ts'

const INSPECT = Symbol.for('nodejs.util.inspect.custom')

/** Makes logs and `JSON.stringify` show the values at some paths as `[secret]`. The config must not be frozen. */
export function labelSecrets<Config>(config: Config, paths: readonly Path[]): Config {
  for (const [holder, { keys }] of findHolders(config, paths, canLabel)) {
    Object.defineProperties(holder, labelMethods(holder, keys))
  }
  return config
}

/** Whether an object lacks a `toJSON` of its own, which can be a key of the page or a method of a class. */
export function canLabel(object: object): boolean {
  return !('toJSON' in object)
}

interface HeldSecrets {
  /** The keys of the holder that are secret. */
  keys: string[]
  /** The paths of the holder. A schema can put one object in several places. */
  paths: Path[]
}

/**
 * Groups the secrets by the object that holds them. An object on the way that `accepts` rejects counts as a secret as a
 * whole. No getter is called, since that of a deferred key throws.
 */
export function findHolders(
  root: unknown,
  paths: readonly Path[],
  accepts: (object: object) => boolean,
): Map<object, HeldSecrets> {
  const holders = new Map<object, HeldSecrets>()
  for (const path of paths) {
    let holder = Object(root)
    for (const [depth, key] of path.entries()) {
      const child = Object.getOwnPropertyDescriptor(holder, key)?.value
      if (depth < path.length - 1) {
        if (Object(child) !== child) break
        if (accepts(child)) {
          holder = child
          continue
        }
      }
      const held = holders.get(holder) ?? { keys: [], paths: [] }
      held.keys.push(String(key))
      held.paths.push(path.slice(0, depth))
      holders.set(holder, held)
      break
    }
  }
  return holders
}

/** Returns the methods that label some keys of `holder`. They read the object when they are called, so they see a mock. */
export function labelMethods(holder: object, secretKeys: readonly string[]): PropertyDescriptorMap {
  function toLabelled(this: object): object {
    const copy = Array.isArray(this) ? [] : {}
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(this))) {
      if (!property.enumerable) continue
      const isSecret = secretKeys.includes(key) && (property.get || property.value !== undefined)
      Object.defineProperty(copy, key, isSecret ? { value: '[secret]', enumerable: true } : property)
    }
    return copy
  }
  const method = { value: toLabelled, writable: true, configurable: true }
  const forInspect = { [INSPECT]: method }
  return canLabel(holder) ? { ...forInspect, toJSON: method } : forInspect
}

/** A replacer for `JSON.stringify` that writes secrets instead of their labels. Any other `toJSON` still applies. */
export function withoutLabels(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = Object(this[key])
  const isLabelled = original[INSPECT] && original[INSPECT] === original.toJSON
  return isLabelled ? original : value
}
