import type { Env } from './bindings.ts'
import { createStartupError, type LoadError } from './load-error.ts'
import { guard } from './properties.ts'

/** Throws for the faults, unless `MDCONFIG_DEFER=1` lets them wait: that is for missing variables alone. */
export function throwUnlessDeferred(faults: readonly LoadError[], env: Env): void {
  if (faults.some(({ code }) => code !== 'missing-variable' || env.MDCONFIG_DEFER !== '1'))
    throw createStartupError(faults)
}

/** The config, whose variables have been filled in but for `faults`. A deferred one throws when its key is read. */
export function load(config: unknown, faults: readonly LoadError[], env: Env): unknown {
  throwUnlessDeferred(faults, env)
  for (const { use } of faults) guard(config, use.path, createStartupError(faults.filter((fault) => fault.use === use)))
  return config
}

/** The value of a named export, which can have no getter. One that is deferred throws when it is used. */
export function exportOf(config: Record<string, unknown>, name: string): unknown {
  try {
    return config[name]
  } catch (error) {
    const fail = (): never => {
      throw error
    }
    return new Proxy({}, { get: fail, has: fail, ownKeys: fail })
  }
}
