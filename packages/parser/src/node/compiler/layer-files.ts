import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type { EnvironmentChoice } from '../../resolve/layers/stack.ts'
import type { Env } from '../../runtime/bindings.ts'
import { withPlatformCasing } from '../../runtime/platform-casing.ts'
import { toPath } from '../files/paths.ts'
import { ignoreErrors } from '../files/scratch-files.ts'
import { resolveModule } from '../schema-runner/resolve-module.ts'

const LAYER_NAME = /\.([\w-]+)\.md$/

/** Chooses the environment: the option wins, then `MDCONFIG_ENV`, then the host's mode, and then `NODE_ENV`. */
export function chooseEnvironment(
  option: string | undefined,
  mode: string | undefined,
  env: Env = {},
): EnvironmentChoice {
  const named = option || readName('MDCONFIG_ENV', env)
  if (named) return { name: named, isExplicit: true }
  if (mode) return { name: mode, isExplicit: false, source: 'the mode' }
  return { name: readName('NODE_ENV', env), isExplicit: false, source: 'NODE_ENV' }
}

/** Reads a variable from `env`, or else from `process.env`. */
function readName(variable: string, env: Env): string | undefined {
  // In a batch file, `set NODE_ENV=production && …` leaves a space after the name.
  return withPlatformCasing(env)[variable]?.trim() || withPlatformCasing(process.env)[variable]?.trim()
}

export function namesPackage(base: string): boolean {
  return !base.startsWith('.')
}

/** Resolves the path of a base. A file in a package is resolved as `require` would do it, or else as `import` would. */
export function resolveBase(from: string, named: string): string | undefined {
  if (!namesPackage(named)) return toPath(resolve(dirname(from), named))
  const found =
    ignoreErrors(() => createRequire(from).resolve(named)) ??
    ignoreErrors(() => resolveModule(named, from, 'import', new Set()))
  return found?.endsWith('.md') ? found : undefined
}

/** Splits a name such as `app.config.production.md` into the config's path and the environment. */
export function splitLayerPath(path: string): { main: string; environment: string } | undefined {
  const [ending = '', environment = 'config'] = LAYER_NAME.exec(path) ?? []
  return environment === 'config' ? undefined : { main: `${path.slice(0, -ending.length)}.md`, environment }
}
