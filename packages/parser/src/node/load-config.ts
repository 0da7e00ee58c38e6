import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { type ParseOptions, resultOf, valueOrThrow } from '../document/parse.ts'
import type { Value } from '../model/origin.ts'
import { Host } from './host.ts'

export interface LoadConfigOptions<Output = Value> extends ParseOptions<Output> {
  /** Called for each warning. Nothing is printed. */
  onWarning?: ((warning: Diagnostic) => void) | undefined
}

/**
 * Reads a config file now, with the options of its project under those given here. Throws an `MdConfigError` for a
 * bad config. A schema that the file names is not loaded: a file read at run time must not choose code to run.
 */
export function loadConfig<Output = Value>(path: string | URL, options: LoadConfigOptions<Output> = {}): Output {
  const { schema, file, onWarning, ...format } = options
  const isUrl = typeof path !== 'string' || path.startsWith('file://')
  const result = resultOf(new Host(format).read(isUrl ? fileURLToPath(path) : resolve(path), undefined, file), schema)
  const value = valueOrThrow(result)
  for (const warning of result.diagnostics) onWarning?.(warning)
  return value
}
