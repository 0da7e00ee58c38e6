import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Env, Use } from '../model/template.ts'
import type { errorOf, Fault, fillVariables, guard, redact } from './variables.ts'

// As in at-load.ts, the source of these functions is copied into modules. They get what they call as `kit`.

export interface Kit {
  fillVariables: typeof fillVariables
  errorOf: typeof errorOf
  guard: typeof guard
  redact: typeof redact
}

/** The config with its variables. Under `MDCONFIG_DEFER=1`, a missing one throws only when its key is read. */
export function loadVariables(kit: Omit<Kit, 'redact'>, config: unknown, uses: Use[], env: Env): unknown {
  const faults = kit.fillVariables(config, uses, env)
  if (faults.some(({ code }) => code !== 'missing-variable' || env.MDCONFIG_DEFER !== '1')) throw kit.errorOf(faults)
  for (const { use } of faults) kit.guard(config, use.path, kit.errorOf(faults.filter((fault) => fault.use === use)))
  return config
}

/**
 * The same through a schema, which may make the result a promise. A deferred variable gets a stand-in, so that the
 * other keys can be read. If the schema refuses that, or makes anything else of it, every key throws.
 */
export function loadWithSchema(kit: Kit, config: object, uses: Use[], env: Env, schema: StandardSchemaV1): unknown {
  const MARK = 'deferred.invalid'
  const STAND_INS = { string: `https://${MARK}/a-variable-that-is-not-set`, number: '1', boolean: '0' }
  const faults = kit.fillVariables(config, uses, env)
  if (faults.some(({ code }) => code !== 'missing-variable' || env.MDCONFIG_DEFER !== '1')) throw kit.errorOf(faults)
  kit.fillVariables(
    config,
    faults.map(({ use }) => ({ ...use, parts: [STAND_INS[use.type]] })),
    env,
  )
  const error = kit.errorOf(faults)

  const refuse = (issues: readonly StandardSchemaV1.Issue[]): object => {
    if (faults.length > 0) {
      for (const key of Object.keys(config)) kit.guard(config, [key], error)
      return config
    }
    throw kit.errorOf(
      issues.map(({ message, path = [] }): Fault => {
        const steps = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step))
        const use =
          uses.find((one) => one.path.every((step, at) => at >= steps.length || String(step) === steps[at])) ??
          (uses[0] as Use)
        const text =
          (steps.length > 0 ? `${use.path.length < steps.length ? use.path.join('.') : steps.join('.')}: ` : '') +
          kit.redact(message, uses, env)
        return { use, code: 'schema', message: text, hint: 'change the variable, or the schema' }
      }),
    )
  }
  const refuseThrown = (thrown: unknown): object =>
    refuse([{ message: `the schema threw: ${Object(thrown).message ?? thrown}` }])
  const finish = (result: StandardSchemaV1.Result<unknown>): unknown => {
    if (result.issues) return refuse(result.issues)
    const isGuarded = faults.every(({ use }) => kit.guard(result.value, use.path, error))
    const seen = new Set<unknown>()
    const showsMark = (value: unknown): boolean => {
      if (typeof value !== 'object' || value === null || value instanceof URL) return String(value).includes(MARK)
      if (seen.has(value)) return false
      seen.add(value)
      return Object.values(Object.getOwnPropertyDescriptors(value)).some((property) => showsMark(property.value))
    }
    return faults.length === 0 || (isGuarded && !showsMark(result.value)) ? result.value : refuse([])
  }

  let result: ReturnType<StandardSchemaV1['~standard']['validate']>
  try {
    result = schema['~standard'].validate(config)
  } catch (thrown) {
    return refuseThrown(thrown)
  }
  return 'then' in result ? result.then(finish, refuseThrown) : finish(result)
}
