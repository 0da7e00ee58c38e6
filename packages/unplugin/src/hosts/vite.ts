import type { UnpluginOptions } from 'unplugin'
import { type Builder, fingerprint, type Options } from '../builder.ts'
import { esbuildSetup } from './esbuild.ts'
import { rollupHooks } from './rollup.ts'
import { guardAccess } from './vite-access.ts'

export function vitePlugins(builder: Builder, options: Options | undefined): UnpluginOptions[] {
  const unguarded = rollupHooks(builder)
  const { load, admit, restore } = guardAccess(builder, unguarded)
  // The hooks run in plugin order: Vite's own import analysis must come after `restore`, so it cannot ask to be last.
  const hooks = [
    { name: 'mdconfig', enforce: 'pre', load, transform: admit },
    { name: 'mdconfig:restore', enforce: 'post', transform: restore },
  ] as const
  // The dependency optimizer's cache is keyed by its plugins' names.
  const name = `mdconfig:${fingerprint(options)}`

  const setup: UnpluginOptions = {
    name: 'mdconfig:setup',
    buildStart: () => builder.forget(),
    watchChange(id) {
      builder.forget()
      unguarded.warned.delete(id)
    },
    vite: {
      // Workers and dependencies are bundled apart, without the app's plugins.
      config: () => ({ worker: { plugins: () => [...hooks] } }) as object,
      configEnvironment() {
        const optimizeDeps = this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [{ name, load: unguarded.load }] } }
          : { esbuildOptions: { plugins: [{ name, setup: esbuildSetup(builder, name) }] } }
        return { optimizeDeps } as object
      },
      configResolved({ root }) {
        builder.host.root = root
      },
    },
  }
  return [setup, ...hooks.map((plugin) => ({ ...plugin }))]
}
