import type { StandardSchemaV1 } from '@standard-schema/spec'
import { canCopy, copyWith, withProperties } from './replace-property.ts'

/** Returns a schema that does what `schema` does, and keeps each of the named top-level keys that its output leaves out. */
export function keepSettings<Output>(
  schema: StandardSchemaV1<unknown, Output>,
  names: readonly string[],
): StandardSchemaV1<unknown, Output> {
  function validate(input: unknown) {
    // The settings are read first, because some libraries delete unknown keys from their input.
    const settings = Object.entries(input as object).filter(([name]) => names.includes(name))
    const finish = (result: StandardSchemaV1.Result<Output>): StandardSchemaV1.Result<Output> => {
      return result.issues ? result : { value: withSettings(result.value, settings) as Output }
    }
    const result = schema['~standard'].validate(input)
    return 'then' in result ? Promise.resolve(result).then(finish) : finish(result)
  }
  return { '~standard': { version: 1, vendor: 'mdconfig', validate } }
}

function withSettings(output: unknown, settings: [string, unknown][]): unknown {
  if (typeof output !== 'object' || output === null || Array.isArray(output)) return output
  if (!canCopy(output)) return withProperties(output, toProperties(settings.filter(([name]) => !(name in output))))
  // The keys stay in the order of the table, and the schema's values win.
  return copyWith(output, { ...toProperties(settings), ...Object.getOwnPropertyDescriptors(output) })
}

function toProperties(entries: [string, unknown][]): PropertyDescriptorMap {
  return Object.fromEntries(
    entries.map(([name, value]) => [name, { value, enumerable: true, writable: true, configurable: true }]),
  )
}
