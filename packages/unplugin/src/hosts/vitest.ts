import type { Builder } from '../builder.ts'

type DefineKey = (generator: (module: { id: string }) => false | undefined) => void

/** Vitest 5 has the first name, and warns of the second. Before version 4 there is no such cache. */
interface VitestContext {
  project?: { vite?: { config: { root: string } } }
  defineCacheKeyGenerator?: DefineKey
  experimental_defineCacheKeyGenerator?: DefineKey
}

/**
 * Keeps configs out of Vitest's `fsModuleCache`, whose key knows no layer, schema, environment or variable. A longer key
 * would not do: the cache would hold public variables' values, and a hit would skip warnings and the watching of layers.
 */
export function vitestHooks(builderAt: (root: string | undefined) => Builder): object {
  return {
    configureVitest(context: VitestContext) {
      const builder = builderAt(context.project?.vite?.config.root)
      const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
      defineKey?.(({ id }) => (builder.configOf(id) === undefined ? undefined : false))
    },
  }
}
