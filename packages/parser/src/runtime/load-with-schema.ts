import type { StandardSchemaV1 } from '@standard-schema/spec'
import { overlaps, startsWith } from '../base/data/path.ts'
import type { BindingSite, Env, Position } from './bindings.ts'
import { type FilledConfig, throwUnlessDeferred } from './load.ts'
import { createStartupError, type LoadError } from './load-error.ts'
import { parentAt, setAt, throwOnRead } from './properties.ts'
import { replaceProperty } from './replace-property.ts'
import { type Issue, type ValidationResult, validateRedacted } from './validate.ts'

const PLACEHOLDER_HOST = 'deferred.invalid'
/** Stands for a deferred string. It is a long URL, so that common checks accept it. */
export const PLACEHOLDER_TEXT = `https://${PLACEHOLDER_HOST}/a-variable-that-is-not-set`

/**
 * Does what `load` does, and then applies a schema. The result is a promise if the schema is asynchronous.
 *
 * A deferred variable is replaced with a placeholder, so that the schema can still produce the other keys.
 */
export function loadWithSchema(
  filled: FilledConfig,
  env: Env,
  schema: StandardSchemaV1,
  startOfPage: Position,
): unknown {
  const { errors, sites, overriddenPaths = [] } = filled
  const config = filled.value as object
  throwUnlessDeferred(errors, env)
  for (const { site } of errors) setAt(config, site.path, (site as BindingSite).placeholder)
  const hasDeferred = errors.length > 0

  const finish = ({ value, issues }: ValidationResult): unknown => {
    if (hasDeferred) return deferErrors(config, value, errors)
    if (issues) throw createStartupError(issues.map((issue) => toLoadError(issue, filled, startOfPage)))
    return value
  }
  // While a variable is deferred, no issue is shown, so none needs redacting.
  const redactedPaths = hasDeferred ? [] : [...sites.map((site) => site.path), ...overriddenPaths]
  const result = validateRedacted(schema, config, redactedPaths)
  return result instanceof Promise ? result.then(finish) : finish(result)
}

function toLoadError({ message, path }: Issue, filled: FilledConfig, startOfPage: Position): LoadError<Position> {
  const prefix = path.length > 0 ? `${path.map(String).join('.')}: ` : ''
  const variable = filled.sites.find((site) => overlaps(site.path, path))
  const written = variable ? undefined : filled.positions?.find((site) => startsWith(path, site.path))
  return {
    site: variable ?? written ?? filled.sites[0] ?? startOfPage,
    code: 'schema',
    message: prefix + message,
    hint: written ? 'change the value, or the schema' : 'change the variable, or the schema',
  }
}

/**
 * Returns the schema's output, in which each deferred key throws when it is read. If the schema rejected a placeholder,
 * or copied it to another key, its output cannot be trusted, so every key throws.
 */
function deferErrors(config: object, output: unknown, errors: readonly LoadError[]): unknown {
  const error = createStartupError(errors)
  const fail = (): never => {
    throw error
  }
  let guarded = output
  for (const { site } of errors) guarded = replaceProperty(guarded, site.path, () => ({ get: fail }))
  const areGuarded = errors.every(({ site: { path } }) => {
    return Object.getOwnPropertyDescriptor(parentAt(guarded, path), path.at(-1) as string)?.get === fail
  })
  if (areGuarded && !containsPlaceholder(guarded, new Set())) return guarded

  for (const key of Object.keys(config)) throwOnRead(config, [key], error)
  // The schema might have added keys, so unknown keys throw too, except for those that module loaders ask for.
  const get = (target: object, key: string | symbol): unknown => {
    const isProbe = typeof key === 'symbol' || key === 'then' || key === '__esModule'
    if (isProbe || key in target) return Reflect.get(target, key)
    throw error
  }
  return Object.setPrototypeOf(config, new Proxy({}, { get }))
}

function containsPlaceholder(value: unknown, seen: Set<unknown>): boolean {
  const isLeaf = typeof value !== 'object' || value === null || value instanceof URL
  if (isLeaf) return String(value).includes(PLACEHOLDER_HOST)
  if (seen.has(value)) return false
  seen.add(value)
  // Reading the descriptors avoids calling the getters that throw.
  const properties = Object.values(Object.getOwnPropertyDescriptors(value))
  return properties.some((property) => containsPlaceholder(property.value, seen))
}
