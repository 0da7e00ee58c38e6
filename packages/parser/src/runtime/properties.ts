import type { Path } from '../base/data/path.ts'

/** Defines the key at a path, since assigning to `__proto__` would set the prototype. Returns whether it could. */
export function define(config: unknown, path: Path, property: PropertyDescriptor): boolean {
  // A variable that replaces a whole map may lack the maps inside it.
  const parent = Object(path.slice(0, -1).reduce((inner, step) => (Object(inner)[step] ??= {}), config))
  return Reflect.defineProperty(parent, path.at(-1) as PropertyKey, {
    ...property,
    enumerable: true,
    configurable: true,
  })
}

export function put(config: unknown, path: Path, value: unknown): void {
  define(config, path, { value, writable: true })
}

/** Makes the key at a path throw when it is read. */
export function guard(config: unknown, path: Path, error: Error): boolean {
  return define(config, path, {
    get() {
      throw error
    },
  })
}
