import type { Path } from '../model/path.ts'

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((inner, step) => Object(inner)[step], value)
}

/** Defines the key at a path, since assigning to `__proto__` would set the prototype. Returns whether it could. */
export function define(config: unknown, path: Path, property: PropertyDescriptor): boolean {
  const parent = Object(valueAt(config, path.slice(0, -1)))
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
