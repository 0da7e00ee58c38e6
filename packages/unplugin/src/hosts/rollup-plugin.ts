import type { UnpluginOptions } from 'unplugin'
import { type Builder, platformTarget } from '../builder.ts'
import { type Context, rollupError, rollupHooks } from './rollup.ts'
import { configOfDeclaration, DECLARATION_ID, resolveConfig } from './rollup-resolve.ts'
import { joinEveryBuild, type TsdownConfig, withoutHeader } from './tsdown.ts'

/** The plugin for Rollup and Rolldown, and for Nitro and tsdown, which are built on them. */
export function rollupPlugin(builder: Builder, mode?: string): UnpluginOptions {
  /** Rolldown says it, and Rollup does not. */
  let platform: string | undefined
  const compile = (path: string) => builder.build(path, { ...platformTarget(platform), mode })
  const { load, restore, warned } = rollupHooks(builder, compile)

  async function loadDeclaration(context: Context, path: string): Promise<string> {
    const built = await compile(path)
    for (const file of [path, ...built.dependencies]) context.addWatchFile(file)
    if (!built.module) throw rollupError(built, path)
    return withoutHeader(built.module.declaration())
  }

  const plugin = {
    name: 'mdconfig',
    buildStart(input?: { platform?: string }) {
      platform = input?.platform
      builder.forget()
      warned.clear()
    },
    resolveId: resolveConfig(builder),
    load: {
      ...load,
      filter: { id: [load.filter.id, DECLARATION_ID] },
      handler(this: Context, id: string) {
        const path = configOfDeclaration(builder, id)
        return path === undefined ? load.handler.call(this, id) : loadDeclaration(this, path)
      },
    },
    transform: { ...restore, order: 'post' },
    async tsdownConfigResolved(config: TsdownConfig): Promise<void> {
      if (!config.dts) return
      joinEveryBuild(config, plugin)
      // TypeScript infers types from the disk, before the first config is loaded.
      await builder.declarations.updateAll(config.cwd)
    },
  }
  return plugin
}
