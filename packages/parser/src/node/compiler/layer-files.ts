import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type { EnvironmentChoice } from '../../resolve/layers/stack.ts'
import type { Env } from '../../runtime/bindings.ts'
import { withPlatformCasing } from '../../runtime/caseless.ts'
import { toPath } from '../files/paths.ts'
import { ignoreErrors } from '../files/scratch-files.ts'
import { resolveModule } from '../schema-runner/resolve-module.ts'

const LAYER_NAME = /\.([\w-]+)\.md$/

/** The strongest of the option, `MDCONFIG_ENV`, the host's mode and `NODE_ENV`. `env` may stand in for the last ones. */
export function chooseEnvironment(
  option: string | undefined,
  mode: string | undefined,
  env: Env = {},
): EnvironmentChoice {
  // A batch file's `set NODE_ENV=production && …` leaves a space.
  const read = (name: string): string | undefined =>
    withPlatformCasing(env)[name]?.trim() || withPlatformCasing(process.env)[name]?.trim()
  const named = option || read('MDCONFIG_ENV')
  return named
    ? { name: named, isNamed: true }
    : { name: mode || read('NODE_ENV'), isNamed: false, source: mode ? 'the mode' : 'NODE_ENV' }
}

export function namesPackage(base: string): boolean {
  return !base.startsWith('.')
}

/** A base's path from a file. A package's is found as `require` would find it, or else as `import` would. */
export function resolveBase(from: string, named: string): string | undefined {
  if (!namesPackage(named)) return toPath(resolve(dirname(from), named))
  const found =
    ignoreErrors(() => createRequire(from).resolve(named)) ??
    ignoreErrors(() => resolveModule(named, from, 'import', new Set()))
  return found?.endsWith('.md') ? found : undefined
}

/** The config and environment that a file would be the layer of, by its name. */
export function splitLayerPath(path: string): { main: string; environment: string } | undefined {
  const [ending = '', environment = 'config'] = LAYER_NAME.exec(path) ?? []
  return environment === 'config' ? undefined : { main: `${path.slice(0, -ending.length)}.md`, environment }
}
