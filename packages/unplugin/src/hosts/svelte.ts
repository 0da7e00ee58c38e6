import type { ResolvedConfig } from 'vite'
import type { Builder } from '../builder.ts'
import type { ViteContext } from './vite-access.ts'

interface SvelteApi {
  idParser?: (id: string, ...rest: unknown[]) => unknown
}

/**
 * With `.md` among its extensions, as mdsvex needs, Svelte compiles a config's module as a component and fails. Each
 * of its hooks first asks `idParser` whether a module is one, which knows our `include` better than a glob could.
 */
export function hideFromSvelte(builder: Builder, { plugins }: ResolvedConfig): void {
  const api: SvelteApi | undefined = plugins.find(({ name }) => name === 'vite-plugin-svelte:config')?.api
  const parse = api?.idParser
  if (parse) api.idParser = (id, ...rest) => (builder.configOf(id) ? undefined : parse(id, ...rest))
}

/**
 * Throws SvelteKit's error if the browser imports a config that is server-only, such as one in `src/lib/server`.
 * SvelteKit checks that in a `load` hook (`src/exports/vite/plugins/guard.js`), which would not run once ours has answered.
 */
export async function rejectServerOnly(context: ViteContext, id: string): Promise<void> {
  const { environment } = context
  if (environment?.config.consumer !== 'client') return
  const load = environment.config.plugins.find(({ name }) => name === 'vite-plugin-sveltekit-guard')?.load
  if (!load) return
  const handler = typeof load === 'function' ? load : load.handler
  await Reflect.apply(handler, context, [id, { ssr: false }])
}
