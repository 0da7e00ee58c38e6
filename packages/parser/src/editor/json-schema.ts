import type { Path } from '../base/data/path.ts'

/** The part of JSON Schema that completion reads. */
export interface JsonSchema {
  type?: string | string[]
  description?: string
  properties?: Record<string, JsonSchema | boolean>
  additionalProperties?: JsonSchema | boolean
  items?: JsonSchema | boolean
  enum?: unknown[]
  const?: unknown
  anyOf?: JsonSchema[]
  oneOf?: JsonSchema[]
  allOf?: JsonSchema[]
  $ref?: string
}

/** Every schema that may hold for the value at a path. */
export function schemasAt(root: JsonSchema, path: Path): JsonSchema[] {
  const stepInto = ({ properties = {}, additionalProperties, items }: JsonSchema, step: PropertyKey) =>
    typeof step === 'number' ? items : Object.hasOwn(properties, step) ? properties[String(step)] : additionalProperties
  return path.reduce(
    (schemas, step) =>
      alternatives(
        root,
        schemas.map((schema) => stepInto(schema, step)),
      ),
    alternatives(root, [root]),
  )
}

/** The schemas, with all that they refer to or combine. */
function alternatives(root: JsonSchema, schemas: unknown[]): JsonSchema[] {
  const found = new Set(schemas.filter(isSchema))
  for (const { $ref, anyOf = [], oneOf = [], allOf = [] } of found) {
    const steps = $ref?.startsWith('#') ? $ref.split('/').slice(1) : undefined
    const target = steps?.reduce(
      (inner: unknown, step) => Object(inner)[step.replaceAll('~1', '/').replaceAll('~0', '~')],
      root,
    )
    for (const other of [target, ...anyOf, ...oneOf, ...allOf].filter(isSchema)) found.add(other)
  }
  return [...found]
}

function isSchema(value: unknown): value is JsonSchema {
  return typeof value === 'object' && value !== null
}

export function allowedValues(schemas: readonly JsonSchema[]): unknown[] {
  const values = schemas.flatMap((schema) => {
    if ('const' in schema) return [schema.const]
    return schema.enum ?? ([schema.type].flat().includes('boolean') ? [true, false] : [])
  })
  return [...new Set(values)]
}
