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

/** Nitro builds after Vite, and reads public variables where Vite did. By itself it knows none of the mode's `.env` files. */
class ServerBuilder extends Builder {
  pages: ResolvedConfig | undefined

  override async build(path: string, target?: Target): Promise<Built> {
    return super.build(path, { ...target, env: this.pages && (await viteEnv(this.pages)) })
  }
}

/** Lets Nuxt import `*.config.md` files: Vite builds the pages, and Nitro's Rollup the server. */
function mdconfig(options: Options | undefined, nuxt: Nuxt): void {
  checkHostOptions(options ?? {})
  const server = new ServerBuilder({ options })
  const share = {
    name: 'mdconfig:nuxt',
    configResolved(config: ResolvedConfig) {
      server.pages = config
    },
  }
  nuxt.options.vite.plugins = [...(nuxt.options.vite.plugins ?? []), vite(options), share]
  nuxt.hook('nitro:config', (config) => {
    // With Vite's mode, both halves get the same environment.
    const plugin = rollupPlugin(server, nuxt.options.vite.mode)
    config.rollupConfig = { ...config.rollupConfig, plugins: [config.rollupConfig?.plugins ?? [], plugin].flat() }
  })
}

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
