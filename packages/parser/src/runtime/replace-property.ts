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
  if (Reflect.defineProperty(output, key, property)) return output

  // A copy of a class instance would lack its private fields.
  const prototype = Object.getPrototypeOf(output)
  const isArray = Array.isArray(output)
  if (!isArray && prototype && Object.getPrototypeOf(prototype)) return output

  const copy = Object.defineProperties(isArray ? [] : Object.create(prototype), {
    ...Object.getOwnPropertyDescriptors(output),
    [key]: { enumerable: old.enumerable === true, ...property },
  })
  return Object.isExtensible(output) ? copy : Object.preventExtensions(copy)
}
