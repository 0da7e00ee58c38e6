import type { UnpluginOptions } from 'unplugin'
import type { ResolvedConfig } from 'vite'
import { type Builder, fingerprint, type Options } from '../builder.ts'
import { esbuildSetup } from './esbuild.ts'
import { rollupHooks } from './rollup.ts'
import { hideFromSvelte } from './svelte.ts'
import { absentFiles } from './vite-absent.ts'
import { guardAccess, type ViteContext } from './vite-access.ts'
import { recordVariables, variablesKey } from './vite-optimizer.ts'
import { viteTarget } from './vite-target.ts'
import { vitestHooks } from './vitest.ts'

const SETUP = 'mdconfig:setup'

export function vitePlugins(builder: Builder, options: Options | undefined): UnpluginOptions[] {
  let resolved: ResolvedConfig
  const { configureServer, withoutAbsent } = absentFiles()
  const unguarded = rollupHooks(builder, async (path, { environment }: ViteContext) => {
    const target = await viteTarget(environment?.config ?? resolved, environment?.config.consumer)
    return withoutAbsent(path, await builder.build(path, target))
  })
  const { load, admit, restore } = guardAccess(builder, unguarded)
  // The hooks run in plugin order: Vite's setupPlugin import analysis must come after `restore`, so it cannot ask to be last.
  const hooks = [
    { name: 'mdconfig', enforce: 'pre', load, transform: admit },
    { name: 'mdconfig:restore', enforce: 'post', transform: restore },
  ] as const
  // The dependency optimizer's cache is keyed by its plugins' names.
  const name = `mdconfig:${fingerprint(options)}`

  const setup: UnpluginOptions = {
    name: SETUP,
    buildStart: () => builder.restart(),
    watchChange(id) {
      builder.restart()
      unguarded.warned.delete(id)
    },
    vite: {
      ...vitestHooks(builder),
      configureServer,
      // Workers and dependencies are bundled separately, without the app's plugins.
      config: () => ({ worker: { plugins: () => [...hooks] } }) as object,
      configEnvironment(environment) {
        const compile = async (path: string) => {
          const target = await viteTarget(resolved, resolved.environments[environment]?.consumer)
          const built = await builder.build(path, target)
          recordVariables(resolved, built)
          return built
        }
        const optimizeDeps = this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [{ name, load: rollupHooks(builder, compile).load }] } }
          : { esbuildOptions: { plugins: [{ name, setup: esbuildSetup(builder, name, compile) }] } }
        return { optimizeDeps } as object
      },
      async configResolved(config) {
        resolved = config
        builder.restart(config.root)
        hideFromSvelte(builder, config)
        // The names of the app's plugins are the only part of the optimizer's cache key that can still change here.
        const setupPlugin = config.plugins.find((plugin) => plugin.name.startsWith(SETUP))
        if (setupPlugin) setupPlugin.name = SETUP + (await variablesKey(config))
      },
    },
  }
  return [setup, ...hooks.map((plugin) => ({ ...plugin }))]
}
