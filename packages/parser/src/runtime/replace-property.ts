import type { Path } from '../base/data/path.ts'

/**
 * Replaces the data property at a path in a schema's output, and returns the output. A frozen or sealed object on the way
 * is replaced with a copy that is locked in the same way. No getter is called, since that of a deferred key throws.
 */
export function replaceProperty(
  output: unknown,
  [key, ...rest]: Path,
  replace: (old: PropertyDescriptor) => PropertyDescriptor,
): unknown {
  if (typeof output !== 'object' || output === null || key === undefined) return output
  const old = Object.getOwnPropertyDescriptor(output, key)
  if (old?.value === undefined) return output

  const property = rest.length > 0 ? { ...old, value: replaceProperty(old.value, rest, replace) } : replace(old)
  return withProperties(output, { [key]: { enumerable: old.enumerable === true, ...property } })
}

/** Defines properties on an object, or on a copy if it is locked. A locked class instance is returned as it is. */
export function withProperties(object: object, properties: PropertyDescriptorMap): object {
  const define = (key: PropertyKey) => Reflect.defineProperty(object, key, properties[key] as PropertyDescriptor)
  if (Reflect.ownKeys(properties).every(define) || !canCopy(object)) return object
  return copyWith(object, { ...Object.getOwnPropertyDescriptors(object), ...properties })
}

/** A copy of a class instance would lack its private fields. This also accepts a plain object of another realm. */
export function canCopy(object: object): boolean {
  const prototype = Object.getPrototypeOf(object)
  return Array.isArray(object) || !prototype || !Object.getPrototypeOf(prototype)
}

/** Returns an object with the given properties that has the prototype of `original`, and is locked in the same way. */
export function copyWith(original: object, properties: PropertyDescriptorMap): object {
  const empty = Array.isArray(original) ? [] : Object.create(Object.getPrototypeOf(original))
  const copy = Object.defineProperties(empty, properties)
  if (Object.isFrozen(original)) return Object.freeze(copy)
  if (Object.isSealed(original)) return Object.seal(copy)
  return Object.isExtensible(original) ? copy : Object.preventExtensions(copy)
}
