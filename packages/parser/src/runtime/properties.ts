import { type Path, valueAt } from '../base/data/path.ts'

/**
 * Defines the property at a path, and returns whether that succeeded. An assignment would not do, because assigning to
 * `__proto__` sets the prototype.
 */
export function defineAt(config: unknown, path: Path, property: PropertyDescriptor): boolean {
  let parent = Object(config)
  for (const step of path.slice(0, -1)) {
    // A variable that replaces a whole map may lack the maps inside it.
    parent[step] ??= {}
    parent = Object(parent[step])
  }
  const key = path.at(-1) as PropertyKey
  return Reflect.defineProperty(parent, key, { ...property, enumerable: true, configurable: true })
}

export function setAt(config: unknown, path: Path, value: unknown): void {
  defineAt(config, path, { value, writable: true })
}

export function parentAt(config: unknown, path: Path): object {
  return Object(valueAt(config, path.slice(0, -1)))
}

export function deleteAt(config: unknown, path: Path): void {
  Reflect.deleteProperty(parentAt(config, path), path.at(-1) as PropertyKey)
}

/** Makes the property at a path throw when it is read. Returns whether that succeeded. */
export function throwOnRead(config: unknown, path: Path, error: Error): boolean {
  return defineAt(config, path, {
    get() {
      throw error
    },
  })
}
