import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { linkTargets } from '@mdconfig/parser/host'
import type { ViteDevServer } from 'vite'
import type { Built } from '../builder.ts'

/**
 * Vite's dev server resolves each watched file as an import. So it fails on a missing one, such as a schema's optional
 * file, and it forgets a symbolic link in favor of its target. Those paths are hidden from Vite, and a change of one
 * counts as a change of the configs that looked for it.
 */
export function absentFiles() {
  const configsByHiddenFile = new Map<string, Set<string>>()
  let watcher: ViteDevServer['watcher'] | undefined

  function configureServer(server: ViteDevServer): void {
    function changeConfigs(file: string): void {
      for (const config of configsByHiddenFile.get(resolve(file)) ?? []) server.watcher.emit('change', config)
    }
    watcher = server.watcher.on('all', (_, file) => changeConfigs(file))
  }

  function withoutAbsent(path: string, built: Built): Built {
    if (!watcher || !built.module) return built
    const hidden = built.dependencies.filter((file) => !existsSync(file) || linkTargets(file).length > 0)
    for (const file of hidden) {
      configsByHiddenFile.set(file, (configsByHiddenFile.get(file) ?? new Set<string>()).add(path))
      watcher.add(file)
    }
    return { ...built, dependencies: built.dependencies.filter((file) => !hidden.includes(file)) }
  }

  return { configureServer, withoutAbsent }
}
