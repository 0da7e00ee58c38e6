import { checkHostOptions } from '@mdconfig/parser/host'
import type { ResolvedConfig } from 'vite'
import { Builder, type Built, type Options, type Target } from './builder.ts'
import { rollupPlugin } from './hosts/rollup-plugin.ts'
import { viteEnv } from './hosts/vite-target.ts'
import vite from './vite.ts'

/** The part of Nuxt that the module uses, which spares it a dependency on `@nuxt/kit`. */
interface Nuxt {
  options: { vite: { mode?: string | undefined; plugins?: unknown[] | undefined } }
  hook(name: 'nitro:config', listener: (config: { rollupConfig?: { plugins?: unknown } }) => void): unknown
}

/** Nitro builds after Vite and reads no `.env` files for the mode, so this reads public variables where Vite did. */
class ServerBuilder extends Builder {
  viteConfig: ResolvedConfig | undefined

  override async build(path: string, target?: Target): Promise<Built> {
    if (!this.viteConfig) return super.build(path, { ...target, env: undefined })
    return super.build(path, { ...target, env: await viteEnv(this.viteConfig) })
  }
}

/**
 * Lets Nuxt import `*.config.md` files: Vite builds the pages, and Nitro's Rollup the server.
 *
 * @example
 * export default defineNuxtConfig({ modules: ['mdconfig/nuxt'] })
 */
function mdconfig(options: Options | undefined, nuxt: Nuxt): void {
  checkHostOptions(options ?? {})
  const server = new ServerBuilder({ options })
  const shareViteConfig = {
    name: 'mdconfig:nuxt',
    configResolved(config: ResolvedConfig) {
      server.viteConfig = config
    },
  }
  nuxt.options.vite.plugins = [...(nuxt.options.vite.plugins ?? []), vite(options), shareViteConfig]
  nuxt.hook('nitro:config', (config) => {
    // With Vite's mode, both halves get the same environment.
    const plugin = rollupPlugin(server, nuxt.options.vite.mode)
    config.rollupConfig = { ...config.rollupConfig, plugins: [config.rollupConfig?.plugins ?? [], plugin].flat() }
  })
}

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
