import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Path } from '../base/data/path.ts'
import { valueAt } from '../base/data/path.ts'
import type { BindingSite, Env } from './bindings.ts'
import { throwUnlessDeferred } from './load.ts'
import { createStartupError, type LoadError } from './load-error.ts'
import { guard, put } from './properties.ts'
import { type ValidationResult, validateRedacted } from './validate.ts'

const MARK = 'deferred.invalid'
export const STAND_IN = `https://${MARK}/a-variable-that-is-not-set`

/**
 * What `load` does, through a schema, which may make the result a promise. A deferred variable gets a stand-in, so that
 * the other keys can be read. If the schema refuses that, or makes anything else of it, every key throws.
 */
export function loadWithSchema(
  config: object,
  faults: readonly LoadError[],
  env: Env,
  schema: StandardSchemaV1,
  uses: readonly BindingSite[],
  hidden: readonly Path[],
): unknown {
  throwUnlessDeferred(faults, env)
  for (const { use } of faults) put(config, use.path, use.standIn)

  const finish = ({ value, issues }: ValidationResult): unknown => {
    if (faults.length > 0) return deferred(config, issues ? undefined : value, faults)
    if (!issues) return value
    throw createStartupError(
      issues.map(({ message, path }): LoadError => {
        const isAbout = (use: BindingSite): boolean =>
          use.path.every((step, at) => String(step) === String(path[at] ?? step))
        return {
          use: uses.find(isAbout) ?? (uses[0] as BindingSite),
          code: 'schema',
          message: (path.length > 0 ? `${path.map(String).join('.')}: ` : '') + message,
          hint: 'change the variable, or the schema',
        }
      }),
    )
  }
  const verdict = validateRedacted(
    schema,
    config,
    faults.length > 0 ? [] : [...uses.map(({ path }) => path), ...hidden],
  )
  return verdict instanceof Promise ? verdict.then(finish) : finish(verdict)
}

function deferred(config: object, output: unknown, faults: readonly LoadError[]): unknown {
  const error = createStartupError(faults)
  const isGuarded = faults.every(({ use }) => valueAt(output, use.path) !== undefined && guard(output, use.path, error))
  if (isGuarded && !showsMark(output, new Set())) return output
  for (const key of Object.keys(config)) guard(config, [key], error)
  // Nobody knows which keys the schema would have added, so all throw, but for those that loaders ask for.
  const get = (plain: object, key: string | symbol): unknown => {
    if (typeof key === 'symbol' || key in plain || key === 'then' || key === '__esModule')
      return Reflect.get(plain, key)
    throw error
  }
  return Object.setPrototypeOf(config, new Proxy({}, { get }))
}

function showsMark(value: unknown, seen: Set<unknown>): boolean {
  if (typeof value !== 'object' || value === null || value instanceof URL) return String(value).includes(MARK)
  if (seen.has(value)) return false
  seen.add(value)
  return Object.values(Object.getOwnPropertyDescriptors(value)).some((property) => showsMark(property.value, seen))
}
