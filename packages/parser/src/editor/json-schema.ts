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

/** Returns every schema that can apply to the value at a path. */
export function schemasAt(root: JsonSchema | undefined, path: Path): JsonSchema[] {
  if (!root) return []
  let schemas = expandSchemas(root, [root])
  for (const step of path) {
    const children = schemas.map((schema) => childSchema(schema, step))
    schemas = expandSchemas(root, children)
  }
  return schemas
}

function childSchema(schema: JsonSchema, step: PropertyKey): JsonSchema | boolean | undefined {
  if (typeof step === 'number') return schema.items
  const { properties = {} } = schema
  if (Object.hasOwn(properties, step)) return properties[String(step)]
  return schema.additionalProperties
}

/** Returns the given schemas, along with all the schemas that they refer to or combine. */
function expandSchemas(root: JsonSchema, schemas: unknown[]): JsonSchema[] {
  const found = new Set(schemas.filter(isSchema))
  // The loop also visits the schemas that it adds. The set keeps a circular reference from being followed twice.
  for (const { $ref, anyOf = [], oneOf = [], allOf = [] } of found) {
    for (const schema of [resolveReference(root, $ref), ...anyOf, ...oneOf, ...allOf]) {
      if (isSchema(schema)) found.add(schema)
    }
  }
  return [...found]
}

/** Follows a JSON Pointer within the schema, such as `#/$defs/server`. */
function resolveReference(root: JsonSchema, reference: string | undefined): unknown {
  if (!reference?.startsWith('#')) return undefined
  let target: unknown = root
  for (const segment of reference.split('/').slice(1)) {
    const key = segment.replaceAll('~1', '/').replaceAll('~0', '~')
    target = Object(target)[key]
  }
  return target
}

function isSchema(value: unknown): value is JsonSchema {
  return typeof value === 'object' && value !== null
}

/** Returns the values that the schemas list as a constant, as an enum, or through the boolean type. */
export function allowedValues(schemas: readonly JsonSchema[]): unknown[] {
  return [...new Set(schemas.flatMap(listedValues))]
}

function listedValues(schema: JsonSchema): unknown[] {
  if ('const' in schema) return [schema.const]
  if (schema.enum) return schema.enum
  const types = [schema.type].flat()
  if (types.includes('boolean')) return [true, false]
  return []
}
