import type { Value } from '../../base/data/value.ts'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { type ParseOptions, resultOf, valueOrThrow } from '../../resolve/parse.ts'
import type { Env } from '../../runtime/bindings.ts'
import { toPath } from '../files/paths.ts'
import { Projects } from '../project/projects.ts'
import { ConfigLoader } from './config-loader.ts'
import type { OverrideRequest } from './override-files.ts'

export interface LoadConfigOptions<Output = Value> extends ParseOptions<Output> {
  /** The environment whose layer applies. By default `MDCONFIG_ENV`, or else `NODE_ENV`. */
  environment?: string | undefined
  /** The variables, in place of `process.env`. */
  env?: Env | undefined
  /** More overrides, over those that the file names: paths from the working folder, which must exist, and objects. */
  overrides?: OverrideRequest['more']
  /** Called for each warning. Nothing is printed. */
  onWarning?: ((warning: Diagnostic) => void) | undefined
}

/**
 * Reads a config file now, with the options of its project under those given here. Throws an `MdConfigError` for a
 * bad config. A schema that the file names is not loaded: a file read at run time must not choose code to run.
 */
export function loadConfig<Output = Value>(path: string | URL, options: LoadConfigOptions<Output> = {}): Output {
  const { schema, file, onWarning, overrides: more, env = process.env, ...format } = options
  if (more !== undefined && !Array.isArray(more))
    throw new TypeError('mdconfig: the option "overrides" is no list; write it as in ["shop.yml"]')
  const document = new ConfigLoader({ projects: new Projects({ options: format }) }).readConfig(toPath(path), {
    file,
    env,
    overrides: { env, more },
  })
  const result = resultOf(document, { schema, env }, schema === undefined)
  const value = valueOrThrow(result)
  for (const warning of result.diagnostics) onWarning?.(warning)
  return value
}
