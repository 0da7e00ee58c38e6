import type { DevEnvironment, Environment } from 'vite'
import type { Builder } from '../builder.ts'
import { isFileText } from './file-text.ts'
import type { Context, rollupHooks } from './rollup.ts'
import { importVite } from './vite-target.ts'

export type ViteContext = Context & { environment?: Environment }

/** Whether `server.fs` is sure to let this environment have the file. */
async function isAllowed({ environment }: ViteContext, path: string): Promise<boolean> {
  if (environment?.mode !== 'dev') return true
  // This is set on the channel of an SSR runner in the server's own process.
  if ((environment.hot as DevEnvironment['hot'] & { skipFsCheck?: boolean }).skipFsCheck) return true
  const vite = await importVite()
  return vite?.isFileLoadingAllowed?.(environment.config, path) ?? false
}

/**
 * Vite's dev server applies `server.fs` only to the files that it reads itself, and it skips the check for some
 * requests without telling plugins. So Vite loads any config that is not certain to be allowed, as it does a JSON file,
 * and `admit` compiles the config only if Vite then passes on its text.
 */
export function guardAccess(builder: Builder, { load, restore, build }: ReturnType<typeof rollupHooks>) {
  const admitted = new Set<string>()
  const keyOf = ({ environment }: ViteContext, id: string): string => `${environment?.name}:${id}`
  const isRestricted = async (context: ViteContext, id: string): Promise<boolean> => {
    const path = builder.configOf(id)
    return path !== undefined && !(await isAllowed(context, path))
  }

  return {
    load: {
      ...load,
      async handler(this: ViteContext, id: string) {
        return (await isRestricted(this, id)) ? undefined : load.handler.call(this, id)
      },
    },
    admit: {
      order: 'pre',
      filter: load.filter,
      async handler(this: ViteContext, code: string, id: string) {
        admitted.delete(keyOf(this, id))
        const path = builder.configOf(id)
        if (path === undefined || (await isAllowed(this, path)) || !isFileText(code, path)) return undefined
        admitted.add(keyOf(this, id))
        return build(this, id, path)
      },
    },
    restore: {
      ...restore,
      async handler(this: ViteContext, ...args: Parameters<typeof restore.handler>) {
        const [, id] = args
        // A restricted file gets this far if another plugin loads it, as Vite's own does with `assetsInclude`.
        if (!admitted.has(keyOf(this, id)) && (await isRestricted(this, id))) return undefined
        return restore.handler.apply(this, args)
      },
    },
  }
}
