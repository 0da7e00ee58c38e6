import { type Env, withPlatformCasing } from '@mdconfig/parser/host'
import type { ResolvedConfig } from 'vite'
import type { Target } from '../builder.ts'

/** What Vite says of a build, for one of its environments' consumers. */
export async function viteTarget(config: ResolvedConfig, consumer: string | undefined): Promise<Target> {
  // Vitest's jsdom says `client`, and runs in Node.
  const isTest = config.plugins.some(({ name }) => name.startsWith('vitest:'))
  const runtime = consumer === 'client' && !isTest ? 'browser' : 'server'
  return { mode: config.mode, runtime, env: await viteEnv(config) }
}

/** Looks up each name that is asked for as Vite would: in `process.env`, then in the mode's `.env` files. */
export async function viteEnv({ mode, envDir }: ResolvedConfig): Promise<Env> {
  const vite = await importVite()
  if (!vite) return process.env
  return new Proxy(
    {},
    // A promise asks its value for `then`.
    {
      get: (_, name) =>
        typeof name === 'string' && name !== 'then'
          ? (process.env[name] ?? withPlatformCasing(vite.loadEnv(mode, envDir, ''))[name])
          : undefined,
    },
  )
}

/** A framework may keep its Vite out of our reach. */
export function importVite(): Promise<typeof import('vite') | undefined> {
  return import('vite').catch(() => undefined)
}
