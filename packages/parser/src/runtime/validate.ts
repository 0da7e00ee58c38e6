import type { StandardSchemaV1 } from '@standard-schema/spec'
import { type Path, startsWith, valueAt } from '../base/data/path.ts'
import { decoyOf, isTelling, redact, textsIn } from '../base/data/redact.ts'
import { put } from './properties.ts'

/** A schema's issue, or what it threw. */
export interface Issue {
  message: string
  path: Path
  /** Zod reports unknown keys at their map. */
  isAboutKeys?: boolean
  isThrown?: boolean
}

export interface ValidationResult {
  value?: unknown
  issues?: Issue[]
}

/**
 * Runs a schema, and gives a promise only if that does. No issue shows the values at the paths `hidden`. To tell the
 * schema's own words from those values, a schema that refuses is also asked about decoys in their place.
 */
export function validateRedacted(
  schema: StandardSchemaV1,
  config: unknown,
  hidden: readonly Path[],
): ValidationResult | Promise<ValidationResult> {
  if (hidden.length === 0) return runSchema(schema, config)
  // Some libraries change their input.
  const json = JSON.stringify(config)
  const masked = (verdict: ValidationResult): ValidationResult | Promise<ValidationResult> => {
    const { issues } = verdict
    if (!issues) return verdict
    const given: unknown = JSON.parse(json)
    const answers = [1, -1].map((sign) => {
      const decoy: unknown = JSON.parse(json)
      for (const path of hidden)
        if (valueAt(given, path) !== undefined) put(decoy, path, decoyOf(valueAt(given, path), sign))
      return runSchema(schema, decoy)
    })
    const finish = (verdicts: ValidationResult[]): ValidationResult => {
      const others = verdicts.flatMap((other) => other.issues ?? [])
      return { issues: issues.map((issue) => maskIssue(issue, others, given, hidden)) }
    }
    return isAsync ? Promise.all(answers).then(finish) : finish(answers as ValidationResult[])
  }
  const first = runSchema(schema, config)
  const isAsync = first instanceof Promise
  return isAsync ? first.then(masked) : masked(first)
}

function runSchema(schema: StandardSchemaV1, input: unknown): ValidationResult | Promise<ValidationResult> {
  const threw = (thrown: unknown): ValidationResult => ({
    issues: [{ message: `the schema threw: ${Object(thrown).message ?? thrown}`, path: [], isThrown: true }],
  })
  try {
    const result = schema['~standard'].validate(input)
    return 'then' in result ? Promise.resolve(result).then(verdictOf, threw) : verdictOf(result)
  } catch (thrown) {
    return threw(thrown)
  }
}

function verdictOf(result: StandardSchemaV1.Result<unknown>): ValidationResult {
  if (!result.issues) return { value: result.value }
  const issues = Array.from(result.issues, (issue) => ({
    message: issue.message,
    path: Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step)),
    isAboutKeys: 'keys' in issue,
  }))
  return { issues: issues.length > 0 ? issues : [{ message: 'the value is invalid', path: [] }] }
}

/** A path holds a record's keys, which may be a variable's data. It ends before the first such step. */
function maskIssue(issue: Issue, others: Issue[], config: unknown, hidden: readonly Path[]): Issue {
  const texts = hidden.flatMap((path) => textsIn(valueAt(config, path)))
  const end = issue.path.findIndex((step, at) => {
    const path = issue.path.slice(0, at + 1)
    const isInFile = valueAt(config, path) !== undefined && !hidden.some((one) => startsWith(path.slice(0, -1), one))
    return !isInFile && !others.some((other) => startsWith(other.path, path)) && isTelling(String(step), texts)
  })
  const path = end < 0 ? issue.path : issue.path.slice(0, end)
  const messages = others.filter((other) => startsWith(other.path, path)).map(({ message }) => message)
  return { ...issue, path, message: redact(issue.message, texts, messages) }
}
