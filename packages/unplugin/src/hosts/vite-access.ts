import type { DevEnvironment, Environment } from 'vite'
import type { Builder } from '../builder.ts'
import { isFileText } from './file-text.ts'
import type { Context, rollupHooks } from './rollup.ts'
import { importVite } from './vite-target.ts'

export type ViteContext = Context & { environment?: Environment }

/** Whether `server.fs` is sure to let this environment have the file. */
async function isOpen({ environment }: ViteContext, path: string): Promise<boolean> {
  if (environment?.mode !== 'dev') return true
  // The channel of an SSR runner in the server's own process.
  if ((environment.hot as DevEnvironment['hot'] & { skipFsCheck?: boolean }).skipFsCheck) return true
  const vite = await importVite()
  return vite?.isFileLoadingAllowed?.(environment.config, path) ?? false
}

/**
 * Vite's dev server applies `server.fs` only to the files that it reads itself, and it waives the rule for some
 * requests without telling plugins. So a config that is not surely open is left to Vite, as a JSON file is, and
 * `admit` compiles it only if Vite then hands over its text.
 */
export function guardAccess(builder: Builder, { load, restore, build }: ReturnType<typeof rollupHooks>) {
  const admitted = new Set<string>()
  const keyOf = ({ environment }: ViteContext, id: string): string => `${environment?.name}:${id}`
  const isClosed = async (context: ViteContext, id: string): Promise<boolean> => {
    const path = builder.configOf(id)
    return path !== undefined && !(await isOpen(context, path))
  }

  return {
    load: {
      ...load,
      async handler(this: ViteContext, id: string) {
        return (await isClosed(this, id)) ? undefined : load.handler.call(this, id)
      },
    },
    admit: {
      order: 'pre',
      filter: load.filter,
      async handler(this: ViteContext, code: string, id: string) {
        admitted.delete(keyOf(this, id))
        const path = builder.configOf(id)
        if (path === undefined || (await isOpen(this, path)) || !isFileText(code, path)) return undefined
        admitted.add(keyOf(this, id))
        return build(this, id, path)
      },
    },
    restore: {
      ...restore,
      async handler(this: ViteContext, ...args: Parameters<typeof restore.handler>) {
        const [, id] = args
        // Another plugin's `load` gets a closed file this far: Vite's own does, with `assetsInclude`.
        if (!admitted.has(keyOf(this, id)) && (await isClosed(this, id))) return undefined
        return restore.handler.apply(this, args)
      },
    },
  }
}
