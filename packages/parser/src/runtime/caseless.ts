import type { Env } from './bindings.ts'

/** On Windows a variable's name has no case. Only the main thread's own `process.env` knows that, and no copy. */
export function withPlatformCasing(env: Env): Env {
  const get = (_: Env, name: string): string | undefined =>
    env[name] ?? env[Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name]
  return Object(globalThis).process?.platform === 'win32' ? new Proxy(env, { get }) : env
}
