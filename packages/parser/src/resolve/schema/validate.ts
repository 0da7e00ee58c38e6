import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Path } from '../../base/data/path.ts'
import { valueAt } from '../../base/data/path.ts'
import { oneLine } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type ValidationResult, validateRedacted } from '../../runtime/validate.ts'
import type { ResolvedConfig } from '../resolved-config.ts'
import { findBindings } from '../variables/bindings.ts'
import { reportIssues } from './issues.ts'

export type Schema<Output = unknown> = StandardSchemaV1<unknown, Output>

/** What a schema made of a value. There is no `output` after an error. */
export interface SchemaResult<Output = unknown> {
  output: Output | undefined
  isAsync: boolean
}

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Partial<Schema> | null | undefined)?.['~standard']?.validate === 'function'
}

/**
 * Runs a schema on a valid document, and gives its output, or a promise of it if the schema is asynchronous. Each issue
 * is reported at the value that it is about.
 */
export function applySchema<Output>(
  document: ResolvedConfig,
  schema: Schema<Output>,
): SchemaResult<Output> | Promise<SchemaResult<Output>> {
  const bindings = findBindings(document).map(({ path }) => path)
  if (!isSchema(schema))
    return refuse(
      document.main,
      'the schema is no Standard Schema',
      'use a schema of Zod, Valibot, ArkType or a like library',
    )
  const outcomeOf = ({ value, issues = [] }: ValidationResult, isAsync: boolean): SchemaResult<Output> => {
    const [first] = issues
    if (!first?.isThrown) reportIssues(document, issues, bindings)
    // What a schema throws without the variables says nothing about what it will do with them.
    else if (bindings.length === 0)
      return refuse(document.main, oneLine(first.message), 'have the schema report an issue instead of throwing')
    return { output: value as Output | undefined, isAsync }
  }
  const verdict = validateRedacted(schema, inputOf(document, bindings), document.redactedPaths)
  return verdict instanceof Promise ? verdict.then((settled) => outcomeOf(settled, true)) : outcomeOf(verdict, false)
}

/** For a caller that cannot wait. `remedy` says what its user can do about an asynchronous schema. */
export function applySchemaNow<Output>(
  document: ResolvedConfig,
  schema: Schema<Output>,
  remedy: string,
): SchemaResult<Output> {
  const outcome = applySchema(document, schema)
  if (!(outcome instanceof Promise)) return outcome
  const message =
    'the schema is asynchronous, as Yup always is and Zod is when a check throws, and nothing can wait for it here'
  return { ...refuse(document.main, message, remedy), isAsync: true }
}

/** A copy, since some libraries change their input. Values that wait for variables are left out. */
function inputOf(document: ResolvedConfig, bindings: Path[]): unknown {
  const input = structuredClone(document.mergedRoot.value)
  for (const path of bindings) Reflect.deleteProperty(Object(valueAt(input, path.slice(0, -1))), path.at(-1) ?? '')
  return input
}

function refuse(
  { reporter, directives: { schema }, root }: SourceFile,
  message: string,
  hint: string,
): SchemaResult<never> {
  reporter.report('bad-schema', schema ?? root, { message, hint })
  return { output: undefined, isAsync: false }
}
