import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { type Builder, type Built, fingerprint } from '../builder.ts'
import { esbuildSetup } from './esbuild.ts'
import { rollupHooks } from './rollup.ts'
import { viteEnv, viteTarget } from './vite-target.ts'

/** Puts a plugin that compiles for this build in the place of each optimizer plugin that is called `name`. */
export function bindOptimizerPlugins(builder: Builder, config: ResolvedConfig, name: string): void {
  for (const { consumer, optimizeDeps } of Object.values(config.environments ?? {})) {
    const compile = async (path: string) => {
      const built = await builder.build(path, await viteTarget(config, consumer))
      recordVariables(config, built)
      return built
    }
    replacePlugin(optimizeDeps.rolldownOptions?.plugins, { name, load: rollupHooks(builder, compile).load })
    replacePlugin(optimizeDeps.esbuildOptions?.plugins, { name, setup: esbuildSetup(builder, name, compile) })
  }
}

function replacePlugin<Plugin extends { name: string }>(plugins: unknown, replacement: Plugin): void {
  if (!Array.isArray(plugins)) return
  for (const [index, plugin] of plugins.entries()) {
    if (plugin?.name === replacement.name) plugins[index] = replacement
  }
}

// Vite computes the key of its dependency cache before it reads any dependency. So one run records, beside the cache,
// which variables the dependencies' configs read, and later runs put the values of those variables into the key.

function namesPath(config: ResolvedConfig): string {
  return join(config.cacheDir, 'mdconfig-variables.txt')
}

function readNames(config: ResolvedConfig): string[] {
  const path = namesPath(config)
  if (!existsSync(path)) return []
  return readFileSync(path, 'utf8').split('\n').filter(Boolean)
}

function recordVariables(config: ResolvedConfig, { dependsOnEnv, publicNames }: Built): void {
  if (!dependsOnEnv) return
  const known = readNames(config)
  const added = ['MDCONFIG_ENV', ...publicNames].filter((name) => !known.includes(name))
  mkdirSync(config.cacheDir, { recursive: true })
  appendFileSync(namesPath(config), added.map((name) => `${name}\n`).join(''))
}

/** Returns a suffix for the cache key. It is empty until a dependency's config has depended on the environment. */
export async function variablesKey(config: ResolvedConfig): Promise<string> {
  const names = readNames(config)
  if (names.length === 0) return ''
  const env = await viteEnv(config)
  return `:${fingerprint([config.mode, names.map((name) => [name, env[name]])])}`
}
