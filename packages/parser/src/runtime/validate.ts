import type { StandardSchemaV1 } from '@standard-schema/spec'
import { type Path, startsWith, valueAt } from '../base/data/path.ts'
import { decoyOf, redact, revealsSecret, textsIn } from '../base/data/redact.ts'
import { setAt } from './properties.ts'

/** An issue that a schema reported, or an exception that it threw. */
export interface Issue {
  message: string
  path: Path
  /** Whether it is about a map's unknown keys, which Zod reports at the map. */
  isAboutKeys?: boolean
  isThrown?: boolean
}

export interface ValidationResult {
  value?: unknown
  issues?: Issue[]
}

/**
 * Runs a schema, and removes the values at `redactedPaths` from its issues. The result is a promise only if the schema
 * returns one.
 *
 * To tell the schema's own words from those values, a schema that rejects the config is run twice more, with decoy
 * values in their place. Whatever it also says about the decoys is safe to show.
 */
export function validateRedacted(
  schema: StandardSchemaV1,
  config: unknown,
  redactedPaths: readonly Path[],
): ValidationResult | Promise<ValidationResult> {
  if (redactedPaths.length === 0) return runSchema(schema, config)
  // The copy is taken first, because some libraries change their input.
  const json = JSON.stringify(config)
  const result = runSchema(schema, config)

  const runOnDecoys = () => [1, -1].map((sign) => runSchema(schema, withDecoys(json, redactedPaths, sign)))
  const redactAll = (issues: Issue[], decoyResults: ValidationResult[]): ValidationResult => {
    const original: unknown = JSON.parse(json)
    const decoyIssues = decoyResults.flatMap((decoyResult) => decoyResult.issues ?? [])
    return { issues: issues.map((issue) => redactIssue(issue, decoyIssues, original, redactedPaths)) }
  }

  if (result instanceof Promise) {
    return result.then(async (settled) => {
      return settled.issues ? redactAll(settled.issues, await Promise.all(runOnDecoys())) : settled
    })
  }
  return result.issues ? redactAll(result.issues, runOnDecoys() as ValidationResult[]) : result
}

function withDecoys(json: string, paths: readonly Path[], sign: number): unknown {
  const original: unknown = JSON.parse(json)
  const copy: unknown = JSON.parse(json)
  for (const path of paths) {
    const value = valueAt(original, path)
    if (value !== undefined) setAt(copy, path, decoyOf(value, sign))
  }
  return copy
}

function runSchema(schema: StandardSchemaV1, input: unknown): ValidationResult | Promise<ValidationResult> {
  try {
    const result = schema['~standard'].validate(input)
    if ('then' in result) return Promise.resolve(result).then(fromStandardResult, fromException)
    return fromStandardResult(result)
  } catch (thrown) {
    return fromException(thrown)
  }
}

function fromException(thrown: unknown): ValidationResult {
  return { issues: [{ message: `the schema threw: ${Object(thrown).message ?? thrown}`, path: [], isThrown: true }] }
}

function fromStandardResult(result: StandardSchemaV1.Result<unknown>): ValidationResult {
  if (!result.issues) return { value: result.value }
  const issues = Array.from(result.issues, (issue) => ({
    message: issue.message,
    path: Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step)),
    isAboutKeys: 'keys' in issue,
  }))
  if (issues.length === 0) return { issues: [{ message: 'the value is invalid', path: [] }] }
  return { issues }
}

/** Redacts an issue's message. Its path can contain the keys of a variable's JSON, so it is cut before the first one. */
function redactIssue(issue: Issue, decoyIssues: Issue[], config: unknown, redactedPaths: readonly Path[]): Issue {
  const secrets = redactedPaths.flatMap((path) => textsIn(valueAt(config, path)))
  const decoyIssuesUnder = (path: Path): Issue[] => decoyIssues.filter((other) => startsWith(other.path, path))

  const path: PropertyKey[] = []
  for (const step of issue.path) {
    const next = [...path, step]
    const isInsideRedacted = redactedPaths.some((redacted) => startsWith(path, redacted))
    const isInFile = !isInsideRedacted && valueAt(config, next) !== undefined
    const isKnown = isInFile || decoyIssuesUnder(next).length > 0
    if (!isKnown && revealsSecret(String(step), secrets)) break
    path.push(step)
  }
  const decoyMessages = decoyIssuesUnder(path).map((other) => other.message)
  return { ...issue, path, message: redact(issue.message, secrets, decoyMessages) }
}
