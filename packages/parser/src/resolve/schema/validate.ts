import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Path } from '../../base/data/path.ts'
import { oneLine } from '../../base/diagnostics/printable.ts'
import { deleteAt } from '../../runtime/properties.ts'
import { type ValidationResult, validateRedacted } from '../../runtime/validate.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { findBindings } from '../variables/bindings.ts'
import { reportIssues } from './issues.ts'
import { withKeptSettings } from './kept-settings.ts'

export type Schema<Output = unknown> = StandardSchemaV1<unknown, Output>

export interface SchemaResult<Output = unknown> {
  /** What the schema returned. It is `undefined` after an error. */
  output: Output | undefined
  isAsync: boolean
  /** Whether the schema was not run, because the module runs it and nothing else had to be found out. */
  isSkipped?: boolean
}

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Partial<Schema> | null | undefined)?.['~standard']?.validate === 'function'
}

/**
 * Runs a schema on a valid config, and reports each issue at the value that it is about. The result is a promise if the
 * schema is asynchronous. Values whose variables have not been read are left out, and issues about them are ignored.
 */
export function applySchema<Output>(
  config: ResolvedConfig,
  schema: Schema<Output>,
): SchemaResult<Output> | Promise<SchemaResult<Output>> {
  if (!isSchema(schema)) {
    const hint = 'use a schema from Zod, Valibot, ArkType or a similar library'
    return reportBadSchema(config, 'the schema is not a Standard Schema', hint)
  }
  const unresolvedPaths = findBindings(config).map((binding) => binding.path)
  // The schema gets a copy, because some libraries change their input.
  const input = structuredClone(config.value)
  for (const path of unresolvedPaths) deleteAt(input, path)

  const result = validateRedacted(withKeptSettings(config, schema), input, config.redactedPaths)
  if (result instanceof Promise) return result.then((settled) => reportResult(config, settled, unresolvedPaths, true))
  return reportResult(config, result, unresolvedPaths, false)
}

/** Applies a schema for a caller that cannot wait. `hint` says what its user can do about an asynchronous schema. */
export function applySchemaNow<Output>(
  config: ResolvedConfig,
  schema: Schema<Output>,
  hint: string,
  apply: (config: ResolvedConfig, schema: Schema<Output>) => SchemaResult<Output> | Promise<unknown> = applySchema,
): SchemaResult<Output> {
  const result = apply(config, schema)
  if (!(result instanceof Promise)) return result
  const message =
    'the schema is asynchronous, but it cannot be awaited here (Yup is always asynchronous, and Zod is when a check throws)'
  return { ...reportBadSchema(config, message, hint), isAsync: true }
}

function reportResult<Output>(
  config: ResolvedConfig,
  { value, issues = [] }: ValidationResult,
  unresolvedPaths: Path[],
  isAsync: boolean,
): SchemaResult<Output> {
  const [first] = issues
  if (!first?.isThrown) {
    reportIssues(config, issues, unresolvedPaths)
  } else if (unresolvedPaths.length === 0) {
    // With unread variables the exception is ignored, since the schema may only have thrown because they are missing.
    return reportBadSchema(config, oneLine(first.message), 'have the schema report an issue instead of throwing')
  }
  return { output: value as Output | undefined, isAsync }
}

export function reportBadSchema({ main }: ResolvedConfig, message: string, hint: string): SchemaResult<never> {
  main.reporter.report('bad-schema', main.directives.schema ?? main.root, { message, hint })
  return { output: undefined, isAsync: false }
}
