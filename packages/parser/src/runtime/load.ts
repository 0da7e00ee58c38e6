import type { Env } from './bindings.ts'
import { createStartupError, type LoadError } from './load-error.ts'
import { throwOnRead } from './properties.ts'

/** `MDCONFIG_DEFER=1` postpones the error of a missing variable until its key is read. It postpones no other error. */
export function isDeferred(error: LoadError, env: Env): boolean {
  return error.code === 'missing-variable' && env.MDCONFIG_DEFER === '1'
}

export function throwUnlessDeferred(errors: readonly LoadError[], env: Env): void {
  if (!errors.every((error) => isDeferred(error, env))) throw createStartupError(errors)
}

/** Finishes a config whose variables have been filled in. It throws for the errors, or defers them. */
export function load(config: unknown, errors: readonly LoadError[], env: Env): unknown {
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
