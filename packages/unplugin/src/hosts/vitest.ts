import type { Builder } from '../builder.ts'

type DefineKey = (generator: (module: { id: string }) => false | undefined) => void

/** Vitest 5 has the first name, and warns of the second. Before version 4 there is no such cache. */
interface VitestContext {
  defineCacheKeyGenerator?: DefineKey
  experimental_defineCacheKeyGenerator?: DefineKey
}

/**
 * Keeps configs out of Vitest's `fsModuleCache`, whose key knows no layer, schema, environment or variable. A longer key
 * would not do: the cache would hold public variables' values, and a hit would skip warnings and the watching of layers.
 */
export function vitestHooks(builder: Builder): object {
  return {
    configureVitest(context: VitestContext) {
      const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
      defineKey?.(({ id }) => (builder.configOf(id) === undefined ? undefined : false))
    },
  }
}
