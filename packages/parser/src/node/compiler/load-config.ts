import type { Value } from '../../base/data/value.ts'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { MdConfigError } from '../../base/diagnostics/error.ts'
import { withVerifiedFixes } from '../../base/diagnostics/lazy-fixes.ts'
import { evaluateConfig, type ParseOptions, valueOrThrow } from '../../resolve/parse.ts'
import type { Env } from '../../runtime/bindings.ts'
import { loadDotenv } from '../../runtime/dotenv.ts'
import { printPlainlyIfUncaught } from '../../runtime/uncaught-error.ts'
import { toPath } from '../files/paths.ts'
import { Projects } from '../project/projects.ts'
import { ConfigLoader } from './config-loader.ts'
import type { OverrideRequest } from './override-files.ts'

export interface LoadConfigOptions<Output = Value> extends ParseOptions<Output> {
  /** The environment whose layer applies. By default `MDCONFIG_ENV`, or else `NODE_ENV`. */
  environment?: string | undefined
  /** The variables, in place of `process.env` and the `.env` files. */
  env?: Env | undefined
  /** Objects, or paths of files that must exist. They apply after the overrides that the config names. */
  overrides?: OverrideRequest['more']
  /** Called for each warning. Nothing is printed. */
  onWarning?: ((warning: Diagnostic) => void) | undefined
}

/**
 * Reads a config file now, and returns its value or throws an `MdConfigError`. The given options win over those of the
 * project. A schema that the file names is not loaded, because a file that is read at run time must not choose code to run.
 *
 * @example
 * const config = loadConfig('app.config.md', { environment: 'production', overrides: ['/etc/shop.yml'] })
 */
export function loadConfig<Output = Value>(path: string | URL, options: LoadConfigOptions<Output> = {}): Output {
  try {
    return readValue(path, options)
  } catch (error) {
    if (error instanceof MdConfigError) {
      error.stack = `${error.name}: ${error.message}`
      printPlainlyIfUncaught()
    }
    throw error
  }
}

function readValue<Output>(path: string | URL, options: LoadConfigOptions<Output>): Output {
  const { schema, file, onWarning, overrides: more, env = process.env, ...format } = options
  if (more !== undefined && !Array.isArray(more)) {
    throw new TypeError('mdconfig: the option "overrides" must be a list; write it as in ["shop.yml"]')
  }
  const loader = new ConfigLoader({ projects: new Projects({ options: format }) })
  const readDotenv = options.env ? undefined : loadDotenv
  const config = loader.readConfig(toPath(path), { file, env, overrides: { env, more }, readDotenv })
  const result = evaluateConfig(config, { schema, env }, true)
  const value = valueOrThrow(result)
  if (onWarning) for (const warning of withVerifiedFixes(result.diagnostics)) onWarning(warning)
  return value
}
