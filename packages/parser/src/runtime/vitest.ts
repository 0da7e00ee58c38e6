import type { Env } from './bindings.ts'

const SET_BY_VITEST = /^(BASE_URL|MODE|DEV|PROD|SSR|TEST|NODE_ENV)$/

export function isSetByVitest(name: string | undefined): boolean {
  return SET_BY_VITEST.test(name ?? '')
}

/** Returns the start of a hint if an invalid variable is one that Vitest sets, as it sets `BASE_URL` to `/`. */
export function describeVitest(name: string | undefined, env: Env): string {
  return env.VITEST && isSetByVitest(name) ? `Vitest sets ${name} itself, so change it with vi.stubEnv; ` : ''
}
