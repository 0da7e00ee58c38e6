import type { ResolvedConfig } from 'vite'
import type { Builder } from '../builder.ts'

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
