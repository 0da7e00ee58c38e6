import type { UnpluginOptions } from 'unplugin'
import { type Builder, platformTarget } from '../builder.ts'
import { PerBuild } from './per-build.ts'
import { type Context, rollupError, rollupHooks } from './rollup.ts'
import { configOfDeclaration, DECLARATION_ID, resolveConfig } from './rollup-resolve.ts'
import { addPluginToEveryBuild, type TsdownConfig, withoutHeader } from './tsdown.ts'

/** The plugin for Rollup and Rolldown, and for Nitro and tsdown, which are built on them. */
export function rollupPlugin(builder: Builder, mode?: string): UnpluginOptions {
  /** Rolldown names a platform, and Rollup does not. */
  function hooksFor(platform?: string) {
    const compile = (path: string) => builder.build(path, { ...platformTarget(platform), mode })
    return { compile, ...rollupHooks(builder, compile) }
  }
  const defaultHooks = hooksFor()
  const builds = new PerBuild(defaultHooks)

  async function loadDeclaration(context: Context, path: string): Promise<string> {
    const built = await builds.get(context).compile(path)
    for (const file of [path, ...built.dependencies]) context.addWatchFile(file)
    if (!built.module) throw rollupError(built, path)
    return withoutHeader(built.module.declaration())
  }

  const plugin = {
    name: 'mdconfig',
    buildStart(this: object, input?: { platform?: string }) {
      builds.set(this, hooksFor(input?.platform))
      builder.restart()
    },
    resolveId: resolveConfig(builder),
    load: {
      ...defaultHooks.load,
      filter: { id: [defaultHooks.load.filter.id, DECLARATION_ID] },
      handler(this: Context, id: string) {
        const path = configOfDeclaration(builder, id)
        return path === undefined ? builds.get(this).load.handler.call(this, id) : loadDeclaration(this, path)
      },
    },
    transform: {
      ...defaultHooks.restore,
      order: 'post',
      handler(this: Context, ...args: Parameters<typeof defaultHooks.restore.handler>) {
        return builds.get(this).restore.handler.apply(this, args)
      },
    },
    async tsdownConfigResolved(config: TsdownConfig): Promise<void> {
      if (!config.dts) return
      addPluginToEveryBuild(config, plugin)
      // TypeScript infers types from the disk, before the first config is loaded.
      await builder.declarations.updateAll(config.cwd)
    },
  }
  return plugin
}
