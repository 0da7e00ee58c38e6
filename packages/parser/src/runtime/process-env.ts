import type { Env } from './bindings.ts'
import { logWarningOnce } from './warn-once.ts'

/**
 * Returns `process.env`, and warns with `fix` if the host has none. A Worker can also have one that is left empty, as it is
 * with `nodejs_compat` and a compatibility date before 2025-04-01.
 */
export function readProcessEnv(fix: string): Env {
  const { process, Cloudflare } = Object(globalThis)
  const env = process?.env
  const isUnfilled = Cloudflare?.compatibilityFlags?.nodejs_compat_populate_process_env === false
  if (!env || (isUnfilled && !Object.keys(env).length)) logWarningOnce(`process.env is missing or empty, so ${fix}`)
  return env ?? {}
}
