import { resolve } from 'node:path'
import { finalTarget, ignoreErrors, isInstalled, listOverrides, searchProjects } from '@mdconfig/parser/host'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import type { Builder } from '../builder.ts'

/** Vite compiles `server.fs.deny` into this function, and `isFileLoadingAllowed` asks it before any file is served. */
type ConfigWithDenyList = ResolvedConfig & { fsDenyGlob?: (path: string) => boolean }

/** A change of one of these files may change which overrides are named. */
const MAY_NAME_OVERRIDES = /(?:\.md|package\.json)$/

/**
 * Makes the dev server deny override files as it denies `.env`. The option `server.fs.deny` would not do, because it is
 * fixed when the server starts, and a config may name a new override at any time.
 */
export function overrideGuard(builder: Builder) {
  const importedConfigs = new Set<string>()
  /** No path is ever removed, so a typo in a config's options does not expose its overrides. */
  const overrides = new Set<string>()
  let isStale = true
  let isServing = false

  function findOverrides({ root, server }: ResolvedConfig): void {
    const { loader } = builder.compiler
    const folders = [root, ...server.fs.allow.filter((folder) => !isInstalled(`${folder}/`))]
    const pages = searchProjects(
      folders.map((folder) => resolve(folder)),
      /\.md$/,
    )
    for (const page of pages.filter((path) => loader.isConfig(path))) {
      // An import reads a linked config at its target, and `loadConfig` at the link.
      for (const path of new Set([page, finalTarget(page)])) addOverridesOf(path)
    }
    for (const path of importedConfigs) addOverridesOf(path)
  }

  function addOverridesOf(path: string): void {
    // A config that cannot be read is reported when it is imported.
    const config = ignoreErrors(() => builder.compiler.loader.readConfig(path))
    if (!config) return
    for (const override of listOverrides(config, process.env)) overrides.add(override)
  }

  function isOverride(config: ResolvedConfig, path: string): boolean {
    if (isStale) findOverrides(config)
    isStale = false
    if (overrides.size === 0) return false
    const requested = identityOf(path)
    return [...overrides].some((override) => identityOf(override) === requested)
  }

  function configureServer(server: ViteDevServer): void {
    const config: ConfigWithDenyList = server.config
    const isDenied = config.fsDenyGlob
    if (!isDenied) return
    isServing = true
    isStale = true
    config.fsDenyGlob = (path) => isDenied(path) || isOverride(config, path)
    server.watcher.on('all', (_, path) => {
      if (MAY_NAME_OVERRIDES.test(path)) isStale = true
    })
  }

  /** The search skips some configs, such as those in `node_modules`, so each imported one is added. */
  function addConfig(path: string): void {
    if (!isServing) return
    importedConfigs.add(path)
    addOverridesOf(path)
  }

  return { configureServer, addConfig }
}

/** Like Vite's own list, this ignores letter case, since the file system may do so. */
function identityOf(path: string): string {
  return finalTarget(resolve(path)).toLowerCase()
}
