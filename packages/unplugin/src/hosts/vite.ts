import type { UnpluginOptions } from 'unplugin'
import type { ResolvedConfig } from 'vite'
import { fingerprint, type Options } from '../builder.ts'
import { filter } from './rollup.ts'
import { hideFromSvelte, rejectServerOnly } from './svelte.ts'
import type { ViteContext } from './vite-access.ts'
import { bundleLibrary } from './vite-library.ts'
import { bindOptimizerPlugins, variablesKey } from './vite-optimizer.ts'
import { createViteRoot, type ViteRoot } from './vite-root.ts'
import { vitestHooks } from './vitest.ts'

const SETUP = 'mdconfig:setup'

export function vitePlugins(options: Options | undefined): UnpluginOptions[] {
  // Builds and servers may share the plugin, and the options of each depend on its root.
  const roots = new Map<string, ViteRoot>()
  let latest: ResolvedConfig

  function rootAt(folder = latest?.root ?? process.cwd()): ViteRoot {
    const root = roots.get(folder) ?? createViteRoot(options, folder, () => latest)
    roots.set(folder, root)
    return root
  }

  function rootOf(context: object): ViteRoot {
    return rootAt((context as ViteContext).environment?.config.root)
  }

  const load = {
    order: 'pre',
    filter,
    async handler(this: ViteContext, id: string) {
      const root = rootOf(this)
      if (root.builder.configOf(id) !== undefined) await rejectServerOnly(this, id)
      return root.load.handler.call(this, id)
    },
  }
  const admit = {
    order: 'pre',
    filter,
    handler(this: ViteContext, code: string, id: string) {
      return rootOf(this).admit.handler.call(this, code, id)
    },
  }
  const restore = {
    filter,
    handler(this: ViteContext, ...args: Parameters<ViteRoot['restore']['handler']>) {
      return rootOf(this).restore.handler.apply(this, args)
    },
  }
  // The hooks run in plugin order: Vite's import analysis must come after `restore`, so it cannot ask to be last.
  const hooks = [
    { name: 'mdconfig', enforce: 'pre', load, transform: admit },
    { name: 'mdconfig:restore', enforce: 'post', transform: restore },
  ] as const
  // The dependency optimizer's cache is keyed by its plugins' names.
  const name = `mdconfig:${fingerprint(options)}`

  const setup: UnpluginOptions = {
    name: SETUP,
    buildStart() {
      rootOf(this).builder.restart()
    },
    watchChange(id) {
      rootOf(this).watchChange(id)
    },
    vite: {
      ...vitestHooks((folder) => rootAt(folder).builder),
      resolveId: bundleLibrary,
      configureServer: (server) => rootAt(server.config.root).configureServer(server),
      // Workers and dependencies are bundled separately, without the app's plugins.
      config: () => ({ worker: { plugins: () => [...hooks] } }) as object,
      configEnvironment() {
        // This hook is not told which build it configures, so `configResolved` replaces the placeholder.
        const bundler = this?.meta?.rolldownVersion ? 'rolldownOptions' : 'esbuildOptions'
        return { optimizeDeps: { [bundler]: { plugins: [{ name, setup() {} }] } } } as object
      },
      async configResolved(config) {
        latest = config
        const { builder } = rootAt(config.root)
        builder.restart()
        bindOptimizerPlugins(builder, config, name)
        hideFromSvelte(builder, config)
        // The names of the app's plugins are the only part of the optimizer's cache key that can still change here.
        const setupPlugin = config.plugins.find((plugin) => plugin.name.startsWith(SETUP))
        if (setupPlugin) setupPlugin.name = SETUP + (await variablesKey(config))
      },
    },
  }
  return [setup, ...hooks.map((plugin) => ({ ...plugin }))]
}
