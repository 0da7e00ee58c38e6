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
