import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ViteDevServer } from 'vite'
import type { Built } from '../builder.ts'

/**
 * Vite's dev server resolves each watched file as an import and fails on a missing one, such as a schema's optional
 * file. Those files are hidden from Vite, and creating one counts as a change of the configs that looked for it.
 */
export function absentFiles() {
  const configsByMissingFile = new Map<string, Set<string>>()
  let watcher: ViteDevServer['watcher'] | undefined

  function configureServer(server: ViteDevServer): void {
    watcher = server.watcher.on('add', (file) => {
      for (const config of configsByMissingFile.get(resolve(file)) ?? []) server.watcher.emit('change', config)
    })
  }

  function withoutAbsent(path: string, built: Built): Built {
    if (!watcher || !built.module) return built
    const absent = built.dependencies.filter((file) => !existsSync(file))
    for (const file of absent) {
      configsByMissingFile.set(file, (configsByMissingFile.get(file) ?? new Set<string>()).add(path))
      watcher.add(file)
    }
    return { ...built, dependencies: built.dependencies.filter((file) => !absent.includes(file)) }
  }

  return { configureServer, withoutAbsent }
}
