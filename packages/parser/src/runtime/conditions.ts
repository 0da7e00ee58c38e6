import { overlaps, valueAt } from '../base/data/path.ts'
import type { ConditionBinding, Env, SettingBinding } from './bindings.ts'
import type { LoadError } from './load-error.ts'
import { deleteAt, setAt } from './properties.ts'
import { describeTypo } from './settings.ts'

/**
 * The environments that count for `in production`. That is the requested one, whether or not the page declares it, and
 * in a bundle also the one whose layer it contains.
 */
export type ActiveEnvironments = readonly (string | undefined)[]

/**
 * Removes the default of each row that is required in an active environment. This comes before the rows' variables are
 * read. Returns `errors` without those about the removed defaults.
 */
export function dropDefaults(
  config: unknown,
  settings: readonly SettingBinding[],
  environments: ActiveEnvironments,
  errors: LoadError[],
): LoadError[] {
  const dropped = settings.filter(
    ({ condition }) => condition?.dropsDefault && isInEnvironment(condition, environments),
  )
  for (const { path } of dropped) setAt(config, path, null)
  return errors.filter((error) => !dropped.some(({ path }) => overlaps(error.site.path, path)))
}

/** Adds an error for each row that has no value although its condition holds. This comes last, so it sees final values. */
export function checkConditions(
  config: unknown,
  settings: readonly SettingBinding[],
  env: Env,
  environments: ActiveEnvironments,
  errors: LoadError[],
): LoadError[] {
  const missing: LoadError[] = []
  for (const site of settings) {
    const { condition, path, name } = site
    if (!condition || valueAt(config, path) != null) continue
    // If either value has an error already, nothing is known about it.
    const paths = [path, condition.path ?? path]
    if (errors.some((error) => paths.some((other) => overlaps(error.site.path, other)))) continue
    if (!isInEnvironment(condition, environments) && !hasExpectedValue(config, condition)) continue

    deleteAt(config, path)
    const cause = name && env[name] === '' ? 'is empty' : 'is not set'
    const message = `${name ?? path.join('.')} ${cause}, but is required ${condition.text}${site.about}`
    missing.push({ site, code: 'missing-variable', message, hint: describeTypo(site, env, settings) + site.accepts })
  }
  return [...errors, ...missing]
}

function isInEnvironment(condition: ConditionBinding, environments: ActiveEnvironments): boolean {
  return condition.environments?.some((name) => environments.includes(name)) === true
}

function hasExpectedValue(config: unknown, { path, equals }: ConditionBinding): boolean {
  if (!path) return false
  const value = valueAt(config, path)
  if (equals !== undefined) return JSON.stringify(value) === equals
  return value != null && value !== false
}
