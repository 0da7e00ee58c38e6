import { type Env, withPlatformCasing } from '@mdconfig/parser/host'
import type { ResolvedConfig } from 'vite'
import type { Target } from '../builder.ts'

/** What Vite says of a build, for one of its environments' consumers. */
export async function viteTarget(config: ResolvedConfig, consumer: string | undefined): Promise<Target> {
  const env = await viteEnv(config)
  const isTest = config.plugins.some(({ name }) => name.startsWith('vitest:'))
  if (!isTest && consumer === 'client') {
    return { mode: config.mode, runtime: 'browser', mayBeServer: Boolean(config.build.lib), env }
  }
  if (!isTest) return { mode: config.mode, runtime: 'server', env, isDevServer: config.command === 'serve' }
  // Vitest's jsdom also says `client`, but it runs in Node. Only its browser mode has no `process`.
  if (consumer === 'client' && isBrowserMode(config)) return { mode: config.mode, runtime: 'server', env }
  // Vitest's default mode would hide a `NODE_ENV` that a test sets.
  return { mode: config.mode === 'test' ? undefined : config.mode, env: withoutProcessEnv(env), runsInPlace: true }
}

function isBrowserMode(config: ResolvedConfig): boolean {
  return (config as { test?: { browser?: { enabled?: boolean } } }).test?.browser?.enabled === true
}

/** Keeps only what comes from `.env` files, which Vitest does not copy into `process.env`. A test reads the rest itself. */
function withoutProcessEnv(env: Env): Env {
  return new Proxy({}, { get: (_, name: string) => (name in process.env ? undefined : env[name]) })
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
