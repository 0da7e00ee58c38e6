import type { Choice } from '../layers/stack.ts'
import type { Env } from '../model/template.ts'

const LAYER_NAME = /\.([\w-]+)\.md$/

/** The strongest of the option, `MDCONFIG_ENV`, the host's mode and `NODE_ENV`. `env` may stand in for the last ones. */
export function chooseEnvironment(option: string | undefined, mode: string | undefined, env: Env = {}): Choice {
  const named = option || env.MDCONFIG_ENV || process.env.MDCONFIG_ENV
  return named ? { name: named, isNamed: true } : { name: mode || env.NODE_ENV || process.env.NODE_ENV, isNamed: false }
}

/** The config and environment that a file would be the layer of, by its name. */
export function splitLayerPath(path: string): { main: string; environment: string } | undefined {
  const [ending = '', environment = 'config'] = LAYER_NAME.exec(path) ?? []
  return environment === 'config' ? undefined : { main: `${path.slice(0, -ending.length)}.md`, environment }
}
