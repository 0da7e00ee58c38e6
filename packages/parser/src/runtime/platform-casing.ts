import type { Env } from './bindings.ts'

/**
 * On Windows, the names of variables are case-insensitive. Only the main thread's `process.env` behaves that way, so this
 * gives a copy of it, or any other object, the same behaviour.
 */
export function withPlatformCasing(env: Env): Env {
  if (Object(globalThis).process?.platform !== 'win32') return env
  return new Proxy(env, {
    get(_, name: string) {
      if (env[name] !== undefined) return env[name]
      const actualName = Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase())
      return env[actualName ?? name]
    },
  })
}
