import type { UnpluginOptions } from 'unplugin'
import { type Builder, platformTarget } from '../builder.ts'
import { perBuild } from './per-build.ts'
import { type Context, rollupError, rollupHooks } from './rollup.ts'
import { configOfDeclaration, DECLARATION_ID, resolveConfig } from './rollup-resolve.ts'
import { joinEveryBuild, type TsdownConfig, withoutHeader } from './tsdown.ts'

/** The plugin for Rollup and Rolldown, and for Nitro and tsdown, which are built on them. */
export function rollupPlugin(builder: Builder, mode?: string): UnpluginOptions {
  /** Rolldown names a platform, and Rollup does not. */
  function hooksFor(platform?: string) {
    const compile = (path: string) => builder.build(path, { ...platformTarget(platform), mode })
    return { compile, ...rollupHooks(builder, compile) }
  }
  const first = hooksFor()
  const builds = perBuild(first)

  async function loadDeclaration(context: Context, path: string): Promise<string> {
    const built = await builds.of(context).compile(path)
    for (const file of [path, ...built.dependencies]) context.addWatchFile(file)
    if (!built.module) throw rollupError(built, path)
    return withoutHeader(built.module.declaration())
  }

  const plugin = {
    name: 'mdconfig',
    buildStart(this: object, input?: { platform?: string }) {
      builds.start(this, hooksFor(input?.platform))
      builder.restart()
    },
    resolveId: resolveConfig(builder),
    load: {
      ...first.load,
      filter: { id: [first.load.filter.id, DECLARATION_ID] },
      handler(this: Context, id: string) {
        const path = configOfDeclaration(builder, id)
        return path === undefined ? builds.of(this).load.handler.call(this, id) : loadDeclaration(this, path)
      },
    },
    transform: {
      ...first.restore,
      order: 'post',
      handler(this: Context, ...args: Parameters<typeof first.restore.handler>) {
        return builds.of(this).restore.handler.apply(this, args)
      },
    },
    async tsdownConfigResolved(config: TsdownConfig): Promise<void> {
      if (!config.dts) return
      joinEveryBuild(config, plugin)
      // TypeScript infers types from the disk, before the first config is loaded.
      await builder.declarations.updateAll(config.cwd)
    },
  }
  return plugin
}
