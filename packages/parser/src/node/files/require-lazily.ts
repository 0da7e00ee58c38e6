import { createRequire } from 'node:module'

/** Each must be CommonJS, since some Nodes cannot `require()` an ES module on the hook's thread. So TOML's parser stays below 1. */
interface Packages {
  '@humanwhocodes/momoa': typeof import('@humanwhocodes/momoa')
  'toml-eslint-parser': typeof import('toml-eslint-parser')
  yaml: typeof import('yaml')
  'get-tsconfig': typeof import('get-tsconfig')
  jiti: typeof import('jiti')
  picomatch: typeof import('picomatch')
  tinyglobby: typeof import('tinyglobby')
}

const loaded: Partial<Packages> = {}

/** Loads a package that only one feature needs. `import()` will not do, since hosts call us synchronously. */
export function requireLazily<Name extends keyof Packages>(name: Name): Packages[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name)
  return loaded[name] as Packages[Name]
}
