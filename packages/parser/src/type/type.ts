import type { Key, Origin } from '../model/origin.ts'
import { loneVariable } from '../value/templates.ts'

/** The type of one or more values, widened as TypeScript widens JSON. All maps among them merge into one. */
export interface Shape {
  primitives: Set<string>
  /** Of the elements of all lists. */
  element?: Shape
  fields?: Map<string, Field>
  maps: number
}

export interface Field {
  key: Key
  shape: Shape
  /** How many of the maps have this key. */
  count: number
}

export function shapeOf(origins: readonly Origin[]): Shape {
  return origins.reduce(merge, emptyShape())
}

function emptyShape(): Shape {
  return { primitives: new Set(), maps: 0 }
}

function merge(shape: Shape, { value, entries, elements, columns, isCheckbox, template }: Origin): Shape {
  if (template) {
    shape.primitives.add(template.type)
    if (loneVariable(template)?.fallback === null) shape.primitives.add('null')
  } else if (entries) {
    shape.maps++
    shape.fields ??= new Map()
    for (const { key, origin } of entries) {
      const field = fieldOf(shape, key)
      field.count++
      merge(field.shape, origin)
    }
  } else if (elements) {
    shape.element ??= emptyShape()
    for (const key of columns ?? []) fieldOf(shape.element, key)
    for (const element of elements) merge(shape.element, element)
  } else {
    shape.primitives.add(value === null ? 'null' : isCheckbox && typeof value === 'string' ? 'checkbox' : typeof value)
  }
  return shape
}

function fieldOf(shape: Shape, key: Key): Field {
  shape.fields ??= new Map()
  const field = shape.fields.get(key.name) ?? { key, shape: emptyShape(), count: 0 }
  shape.fields.set(key.name, field)
  if (field.key.notes.length === 0 && key.notes.length > 0) field.key = key
  return field
}
