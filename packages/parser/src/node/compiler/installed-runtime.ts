import { fileURLToPath } from 'node:url'

/**
 * Returns an expression that loads this installation's `runtime` entry, for a module that runs where it was compiled. The
 * project may not be able to resolve the name `mdconfig`, for example if it installed only `@mdconfig/unplugin`.
 */
export function installedRuntimeExpression(): string {
  // The build puts this code in the same folder as that entry.
  const path = JSON.stringify(fileURLToPath(new URL('runtime.js', import.meta.url)))
  return `process.getBuiltinModule("node:module").createRequire(${path})(${path})`
}
