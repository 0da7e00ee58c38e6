import type { Path } from '../base/data/path.ts'
import type { BindingSite, Env, Site } from './bindings.ts'
import type { LoadWarning } from './damaged-values.ts'
import { createStartupError, type LoadError } from './load-error.ts'
import { throwOnRead } from './properties.ts'

/** A config whose variables have been written into its value, but which has not been checked yet. */
export interface FilledConfig {
  value: unknown
  errors: LoadError[]
  warnings: LoadWarning[]
  /** The values that can come from variables. */
  sites: BindingSite[]
  /** The values that come from overrides, which no message may show. */
  overriddenPaths?: Path[]
  /** Where the other values are written, if that is known. Children come before their parent. */
  positions?: Site[]
}

/** `MDCONFIG_DEFER=1` postpones the error of a missing variable until its key is read. It postpones no other error. */
export function isDeferred(error: LoadError, env: Env): boolean {
  return error.code === 'missing-variable' && env.MDCONFIG_DEFER === '1'
}

/** Names `MDCONFIG_DEFER` if a build is running the server's code. Next and SvelteKit each set a variable for that. */
export function withDeferHint(error: LoadError, env: Env): LoadError {
  const isBuild = env.NEXT_PHASE === 'phase-production-build' || env.SVELTEKIT_FORK
  if (!isBuild || error.code !== 'missing-variable') return error
  return { ...error, hint: `${error.hint}; or build with MDCONFIG_DEFER=1` }
}

export function throwUnlessDeferred(errors: readonly LoadError[], env: Env): void {
  if (errors.every((error) => isDeferred(error, env))) return
  throw createStartupError(errors.map((error) => withDeferHint(error, env)))
}

/** Finishes a config whose variables have been filled in. It throws for the errors, or defers them. */
export function load({ value: config, errors }: FilledConfig, env: Env): unknown {
  throwUnlessDeferred(errors, env)
  for (const { site } of errors) {
    throwOnRead(config, site.path, createStartupError(errors.filter((error) => error.site === site)))
  }
  return config
}

/** Returns the value of a named export. An export cannot be a getter, so a deferred one is a proxy that throws when used. */
export function readExport(config: Record<string, unknown>, name: string): unknown {
  try {
    return config[name]
  } catch (error) {
    const fail = (): never => {
      throw error
    }
    return new Proxy({}, { get: fail, has: fail, ownKeys: fail })
  }
}
