import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { type Built, fingerprint } from '../builder.ts'
import { viteEnv } from './vite-target.ts'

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

export function recordVariables(config: ResolvedConfig, { dependsOnEnv, publicNames }: Built): void {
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
