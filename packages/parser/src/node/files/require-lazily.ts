import { Module } from 'node:module'

/** Each must be CommonJS, since some Nodes cannot `require()` an ES module on the hook's thread. */
interface Packages {
  'get-tsconfig': typeof import('get-tsconfig')
  jiti: typeof import('jiti')
  tinyglobby: typeof import('tinyglobby')
}

const loaded: Partial<Packages> = {}

/** Use this instead of importing Node's function by name. webpack tries to follow those calls, and warns when it cannot. */
export function createRequire(from: string | URL): NodeJS.Require {
  return Module.createRequire(from)
}

/**
 * Loads an installed package that only one feature needs. `import()` will not do, since hosts call us synchronously.
 * Bundlers cannot follow this, so a package that a running server needs belongs in `bundled-packages.ts`.
 */
export function requireLazily<Name extends keyof Packages>(name: Name): Packages[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name)
  return loaded[name] as Packages[Name]
}
