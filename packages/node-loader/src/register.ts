import { Loader } from './loader.ts'
import type { Options } from './options.ts'
import { installRequireHook } from './require-hook.ts'
import { hasReliableSyncHooks, installSyncHook } from './sync-hook.ts'

export type { Options }

const { createRequire } = process.getBuiltinModule('node:module')

/** Shared by every copy of this package on a thread, so that hooks are installed once. */
const shared = globalThis as unknown as Record<symbol, Loader | undefined>
const KEY = Symbol.for('mdconfig.loader')

/**
 * Lets `import` and `require()` load configs from now on. Importing this module has done that already, so call it to
 * set options. They replace those of an earlier call.
 *
 * @example
 * // Start the app with: node --import ./hook.js app.js
 * register({ values: 'typed', include: 'settings/*.md' })
 */
export function register(options?: Options): void {
  if (process.versions.bun) {
    throw new Error('mdconfig/register does nothing in Bun. Preload "mdconfig/bun-preload" instead.')
  }
  const isFirst = !shared[KEY]
  const loader = shared[KEY] ?? new Loader()
  shared[KEY] = loader
  if (options !== undefined) {
    const check: (options: unknown) => void = createRequire(import.meta.url)('./check.cjs').checkHostOptions
    check(options)
    loader.options = { ...options }
  } else if (!isFirst) return

  if (hasReliableSyncHooks(process.versions.node)) {
    if (isFirst) installSyncHook(loader)
  } else {
    if (isFirst) installRequireHook(loader)
    // Registering again is how new options reach the hook thread.
    process.getBuiltinModule('node:module').register('./async-hook.js', import.meta.url, { data: loader.options })
  }
}

register()
