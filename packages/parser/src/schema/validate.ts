import type { StandardSchemaV1 } from '@standard-schema/spec'
import { shorten } from '../diagnostics/printable.ts'
import { lineEnd } from '../source/span.ts'
import type { Document } from '../value/document.ts'
import type { Format } from '../value/options.ts'
import type { Value } from '../value/origin.ts'
import { formatPath, Locator } from '../value/path.ts'

export type Schema<Output = unknown> = StandardSchemaV1<unknown, Output>

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Partial<Schema> | null | undefined)?.['~standard']?.validate === 'function'
}

/** Runs a schema on a valid document, and returns its output. Each issue is reported at the value that it is about. */
export function applySchema<Output>(document: Document, schema: Schema<Output>): Output | undefined {
  const { reporter, root, format } = document
  const refuse = (message: string, hint: string): undefined => {
    reporter.report('bad-schema', document.schema ?? root, { message, hint })
  }
  if (!isSchema(schema)) {
    return refuse('the schema is no Standard Schema', 'use a schema of Zod, Valibot, ArkType or a like library')
  }
  let result: ReturnType<Schema<Output>['~standard']['validate']>
  try {
    // Some libraries change their input, and the origins must stay true to the file.
    result = schema['~standard'].validate(structuredClone(root.value))
  } catch (thrown) {
    return refuse(`the schema threw: ${messageOf(thrown)}`, 'have the schema report an issue instead of throwing')
  }
  if ('then' in result) {
    result.then(undefined, () => {})
    return refuse(
      'the schema is asynchronous, but a config is read synchronously',
      'remove its async checks and transforms, or await it yourself on the value; Zod also turns async when a check throws',
    )
  }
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
    if (/^-?[\d.]+$/.test(value))
      return 'write a number without backticks or spare zeros, as 4.9 and not 4.90; in a table, do so in the whole column'
  }
  return 'change the value, or the schema'
}

export function messageOf(thrown: unknown): string {
  return oneLine(thrown instanceof Error ? thrown.message : String(thrown))
}

function oneLine(text: string): string {
  return shorten(text, 400).replace(/\s*\n\s*/g, ' ')
}
