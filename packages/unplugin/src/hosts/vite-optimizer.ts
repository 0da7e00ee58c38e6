import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { type Built, fingerprint } from '../builder.ts'
import { viteEnv } from './vite-target.ts'

// Vite settles its dependency cache's key before it reads any dependency. So one start notes, beside the cache,
// which variables the dependencies' configs asked for, and later starts put their values into the key.

const notesOf = ({ cacheDir }: ResolvedConfig): string => join(cacheDir, 'mdconfig-variables.txt')

function readNames(config: ResolvedConfig): string[] {
  return existsSync(notesOf(config)) ? readFileSync(notesOf(config), 'utf8').split('\n').filter(Boolean) : []
}

export function noteVariables(config: ResolvedConfig, { dependsOnEnv, publicNames }: Built): void {
  if (!dependsOnEnv) return
  const known = readNames(config)
  const added = ['MDCONFIG_ENV', ...publicNames].filter((name) => !known.includes(name))
  mkdirSync(config.cacheDir, { recursive: true })
  appendFileSync(notesOf(config), added.map((name) => `${name}\n`).join(''))
}

/** Nothing, until a dependency's config has depended on the environment. */
export async function variablesKey(config: ResolvedConfig): Promise<string> {
  const names = readNames(config)
  if (names.length === 0) return ''
  const env = await viteEnv(config)
  return `:${fingerprint([config.mode, names.map((name) => [name, env[name]])])}`
}
