import { checkHostOptions } from '@mdconfig/parser/host'
import { Builder, type Options } from './builder.ts'
import { rollupPlugin } from './hosts/rollup-plugin.ts'
import vite from './vite.ts'

/** The part of Nuxt that the module uses, which spares it a dependency on `@nuxt/kit`. */
interface Nuxt {
  options: { vite: { mode?: string | undefined; plugins?: unknown[] | undefined } }
  hook(name: 'nitro:config', listener: (config: { rollupConfig?: { plugins?: unknown } }) => void): unknown
}

/** Lets Nuxt import `*.config.md` files: Vite builds the pages, and Nitro's Rollup the server. */
function mdconfig(options: Options | undefined, nuxt: Nuxt): void {
  checkHostOptions(options ?? {})
  nuxt.options.vite.plugins = [...(nuxt.options.vite.plugins ?? []), vite(options)]
  nuxt.hook('nitro:config', (config) => {
    // With Vite's mode, both halves get the same environment.
    const plugin = rollupPlugin(new Builder(options), nuxt.options.vite.mode)
    config.rollupConfig = { ...config.rollupConfig, plugins: [config.rollupConfig?.plugins ?? [], plugin].flat() }
  })
}

export type { Options }
export { mdconfig as 'module.exports' }
export default mdconfig
