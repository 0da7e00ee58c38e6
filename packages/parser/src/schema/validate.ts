import type { StandardSchemaV1 } from '@standard-schema/spec'
import { messageOf, oneLine, shorten } from '../diagnostics/printable.ts'
import type { Document } from '../model/document.ts'
import type { Format } from '../model/options.ts'
import type { Value } from '../model/origin.ts'
import { formatPath, Locator } from '../model/path.ts'
import { lineEnd } from '../source/span.ts'

export type Schema<Output = unknown> = StandardSchemaV1<unknown, Output>

/** What a schema made of a value. There is no `output` after an error. */
export interface Outcome<Output = unknown> {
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
  document: Document,
  schema: Schema<Output>,
): Outcome<Output> | Promise<Outcome<Output>> {
  const refuseThrown = (thrown: unknown): Outcome<Output> =>
    refuse(document, `the schema threw: ${messageOf(thrown)}`, 'have the schema report an issue instead of throwing')
  if (!isSchema(schema))
    return refuse(
      document,
      'the schema is no Standard Schema',
      'use a schema of Zod, Valibot, ArkType or a like library',
    )
  try {
    // Some libraries change their input, and the origins must stay true to the file.
    const result = schema['~standard'].validate(structuredClone(document.root.value))
    if (!('then' in result)) return { output: outputOf(document, result), isAsync: false }
    return Promise.resolve(result).then(
      (settled) => ({ output: outputOf(document, settled), isAsync: true }),
      refuseThrown,
    )
  } catch (thrown) {
    return refuseThrown(thrown)
  }
}

/** For a caller that cannot wait. `remedy` says what its user can do about an asynchronous schema. */
export function applySchemaNow<Output>(document: Document, schema: Schema<Output>, remedy: string): Outcome<Output> {
  const outcome = applySchema(document, schema)
  if (!(outcome instanceof Promise)) return outcome
  const message =
    'the schema is asynchronous, as Yup always is and Zod is when a check throws, and nothing can wait for it here'
  return { ...refuse(document, message, remedy), isAsync: true }
}

function refuse({ reporter, schema, root }: Document, message: string, hint: string): Outcome<never> {
  reporter.report('bad-schema', schema ?? root, { message, hint })
  return { output: undefined, isAsync: false }
}

function outputOf<Output>(
  { reporter, root, format }: Document,
  result: StandardSchemaV1.Result<Output>,
): Output | undefined {
  if (!result.issues) return result.value
  const locator = new Locator(root)
  for (const { message, path = [] } of result.issues.length > 0
    ? result.issues
    : [{ message: 'the value is invalid', path: [] }]) {
    const steps = Array.from(path, (step) => (typeof step === 'object' ? step.key : step))
    const { origin, isExact } = locator.nearest(steps)
    const name = shorten(formatPath(steps), 100)
    const hint = isExact ? valueHint(origin.value, message, format) : `add ${name}, or check how it is spelt`
    const span = origin === root ? { start: 0, end: lineEnd(reporter.lines.text, 0) } : origin
    reporter.report('schema', span, { message: (name && `${name}: `) + oneLine(message), hint })
  }
  return undefined
}

function valueHint(value: Value, message: string, format: Format): string {
  if (typeof value === 'string' && /number|boolean/i.test(message)) {
    if (format.values === 'string') return 'values are strings unless the file says <!-- mdconfig values=typed -->'
    const spelling =
      format.values === 'json' ? 'leading zeros, in at most 15 digits' : 'spare zeros, as 4.9 and not 4.90'
    if (/^-?[\d.]+$/.test(value))
      return `write a number without backticks or ${spelling}; in a table, do so in the whole column`
  }
  return 'change the value, or the schema'
}
