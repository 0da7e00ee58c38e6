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
    {
      get(_, name) {
        // Resolving a promise with this object reads its `then`.
        if (typeof name !== 'string' || name === 'then') return undefined
        return process.env[name] ?? withPlatformCasing(vite.loadEnv(mode, envDir, ''))[name]
      },
    },
  )
}

/** Returns nothing if Vite cannot be imported from here, as when only a framework depends on it. */
export function importVite(): Promise<typeof import('vite') | undefined> {
  return import('vite').catch(() => undefined)
}
