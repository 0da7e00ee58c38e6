import { isConvertible, joinPieces } from '../inline/text.ts'
import type { Origin, Value } from '../model/origin.ts'
import { loneVariable, type Template } from '../model/template.ts'
import { READERS, readWritten } from './text.ts'
import type { Type } from './type.ts'

/** A layer's scalar, read as the type of the value under it. Nothing if it cannot be. */
export function conform(over: Origin, type: Type): Origin | undefined {
  const { kind, isCheckbox } = type
  const { entries, elements, ...scalar } = over
  const { template, pieces, value } = over
  if (template) return conformTemplate(over, template, type)
  const text = pieces && typeof value !== 'string' ? joinPieces(pieces) : String(value)
  const withValue = (read: Value | undefined): Origin | undefined =>
    read === undefined ? undefined : { ...scalar, value: read, isCheckbox }

  if (kind === 'string' && !isCheckbox)
    return typeof value === 'boolean' && over.isCheckbox ? undefined : withValue(text)
  if (!over.isCheckbox && !(pieces && isConvertible(pieces))) return undefined
  // Without typed values, these are the only ways to a null and to an empty list.
  if (text === 'null' && kind !== 'boolean' && !isCheckbox) return withValue(null)
  if (text === '[]' && kind === 'list') return { ...over, value: [], elements: [] }
  return withValue(readWritten(text, type))
}

function conformTemplate(over: Origin, template: Template, { kind }: Type): Origin | undefined {
  if (kind !== 'string' && kind !== 'number' && kind !== 'boolean') return undefined
  const lone = loneVariable(template)
  const reader = READERS[kind]
  const fits = !reader || (lone && (typeof lone.fallback !== 'string' || reader.read(lone.fallback) !== undefined))
  return fits ? { ...over, template: { parts: template.parts, type: kind } } : undefined
}
