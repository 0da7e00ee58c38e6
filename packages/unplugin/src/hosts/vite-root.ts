import type { ResolvedConfig, ViteDevServer } from 'vite'
import { Builder, type Options } from '../builder.ts'
import { rollupHooks } from './rollup.ts'
import { absentFiles } from './vite-absent.ts'
import { guardAccess, type ViteContext } from './vite-access.ts'
import { overrideGuard } from './vite-overrides.ts'
import { viteTarget } from './vite-target.ts'

export type ViteRoot = ReturnType<typeof createViteRoot>

/** Creates the plugin's state and hooks for one root folder. Before Vite 6, a hook has no environment and needs `latestConfig`. */
export function createViteRoot(options: Options | undefined, root: string, latestConfig: () => ResolvedConfig) {
  const builder = new Builder({ options, root })
  const absent = absentFiles()
  const overrides = overrideGuard(builder)
  const unguarded = rollupHooks(builder, async (path, { environment }: ViteContext) => {
    overrides.addConfig(path)
    const target = await viteTarget(environment?.config ?? latestConfig(), environment?.config.consumer)
    return absent.withoutAbsent(path, await builder.build(path, target))
  })

  return {
    ...guardAccess(builder, unguarded),
    builder,
    configureServer(server: ViteDevServer): void {
      absent.configureServer(server)
      overrides.configureServer(server)
    },
    watchChange(id: string): void {
      builder.restart()
      unguarded.warned.delete(id)
    },
  }
}
