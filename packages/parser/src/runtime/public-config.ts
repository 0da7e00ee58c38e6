import { overlaps, type Path } from '../base/data/path.ts'
import type { FilledConfig } from './load.ts'
import { defineAt, parentAt } from './properties.ts'

/** Returns a new object with only the values at some paths. A deferred variable still throws only when it is read. */
export function pickPaths(config: unknown, paths: readonly Path[]): object {
  const picked = {}
  for (const path of paths) {
    const key = path.at(-1) as string
    const property = Object.getOwnPropertyDescriptor(parentAt(config, path), key)
    // The map that contains an unset row exists all the same, as its type says.
    defineAt(picked, path, property ?? {})
    if (!property) Reflect.deleteProperty(parentAt(picked, path), key)
  }
  return picked
}

/** Drops the errors of all other rows, so that the public ones can be read where the secrets are not set. */
export function keepErrorsAt(filled: FilledConfig, paths: readonly Path[]): void {
  filled.errors = filled.errors.filter((error) => paths.some((path) => overlaps(path, error.site.path)))
}

/** Returns the FNV-1a hash of a path. A browser's module has these in place of the names of the server's keys. */
export function hashPath(path: readonly string[]): number {
  let hash = 0x811c9dc5
  for (const character of JSON.stringify(path)) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193)
  return hash >>> 0
}

/**
 * Makes each key whose path has one of the hashes throw when it is read. The trap is in the prototype, so that the
 * config can still be cloned.
 */
export function guardServerKeys(value: unknown, hashes: readonly number[], path: string[] = []): unknown {
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value
  for (const [key, child] of Object.entries(value)) guardServerKeys(child, hashes, [...path, key])

  function get(prototype: object, key: string | symbol, receiver: unknown): unknown {
    if (typeof key === 'string' && !(key in prototype) && hashes.includes(hashPath([...path, key]))) {
      const name = [...path, key].join('.')
      throw new Error(`mdconfig: ${name} is server-only. Read it on the server, or mark its row in the Public column.`)
    }
    return Reflect.get(prototype, key, receiver)
  }
  Reflect.setPrototypeOf(value, new Proxy(Object.prototype, { get }))
  return value
}
