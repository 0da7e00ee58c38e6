import { overlaps, type Path, valueAt } from '../base/data/path.ts'
import type { Env } from './bindings.ts'
import type { FilledConfig } from './load.ts'

/** The path of each row that a default refers to, after the name of the row's variable. */
export type RowPaths = readonly (readonly [name: string, path: Path])[]

/**
 * Calls `fill` with the text of each row that a default refers to as `${NAME}`.
 *
 * Such a row can depend on another, so copies of the config are filled until no more rows get a value. The rows of a
 * cycle never get one, and are reported as missing.
 */
export function fillWithRows<Filled extends FilledConfig>(
  config: unknown,
  rows: RowPaths,
  fill: (config: unknown, rowTexts: Env) => Filled,
): Filled {
  const texts = new Map<string, string>()
  let knownCount: number
  do {
    knownCount = texts.size
    const trial = fill(JSON.parse(JSON.stringify(config)), Object.fromEntries(texts))
    for (const [name, path] of rows) {
      const value = valueAt(trial.value, path)
      if (value == null || trial.errors.some((error) => overlaps(error.site.path, path))) continue
      texts.set(name, typeof value === 'string' ? value : JSON.stringify(value))
    }
  } while (texts.size > knownCount)
  return fill(config, Object.fromEntries(texts))
}
