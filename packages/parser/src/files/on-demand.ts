import { createRequire } from 'node:module'

interface Packages {
  'get-tsconfig': typeof import('get-tsconfig')
  jiti: typeof import('jiti')
  picomatch: typeof import('picomatch')
  tinyglobby: typeof import('tinyglobby')
}

const loaded: Partial<Packages> = {}

/** Loads a package that only one feature needs. `import()` will not do, since hosts call us synchronously. */
export function onDemand<Name extends keyof Packages>(name: Name): Packages[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name)
  return loaded[name] as Packages[Name]
}
