import { isConvertible, joinPieces } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import type { Origin, Value } from '../model/origin.ts'
import type { ScalarType } from '../model/template.ts'
import { BOOLEAN as BOOLEAN_TEXT, fillVariables, NUMBER } from '../runtime/variables.ts'
import { loneVariable } from '../value/templates.ts'

export type Kind = ScalarType | 'null' | 'list' | 'map'

const BOOLEAN = /^(?:true|false)$/i

export function kindOfValue({ value, entries, elements, template }: Origin): Kind {
  if (template) return template.type
  if (entries || elements) return entries ? 'map' : 'list'
  return value === null ? 'null' : (typeof value as ScalarType)
}

/** A layer's scalar, read as the type of the value under it. Nothing if it cannot be. */
export function conform(over: Origin, base: Origin): Origin | undefined {
  const kind = kindOfValue(base)
  const { template, pieces, isCheckbox, value } = over
  if (template) return conformTemplate(over, kind)
  const text = pieces && typeof value !== 'string' ? joinPieces(pieces) : String(value)
  const isPlain = isCheckbox === true || (pieces !== undefined && isConvertible(pieces))
  const withValue = (read: Value): Origin => {
    const { entries, elements, ...scalar } = over
    return { ...scalar, value: read, isCheckbox: base.isCheckbox === true }
  }

  if (kind === 'boolean' || base.isCheckbox) {
    if (!isPlain || !BOOLEAN.test(text)) return undefined
    return withValue(kind === 'boolean' ? text.toLowerCase() === 'true' : text.toLowerCase())
  }
  if (kind === 'string') return typeof value === 'boolean' && isCheckbox ? undefined : withValue(text)
  const read = isPlain ? typedValue(text, 'json') : text
  if (read === null || (kind === 'number' && typeof read === 'number')) return withValue(read)
  // Without typed values, this is the only way to empty a list.
  if (kind === 'list' && Array.isArray(read)) return { ...over, value: [], elements: [] }
  return undefined
}

function conformTemplate(over: Origin, kind: Kind): Origin | undefined {
  const parts = over.template?.parts ?? []
  const lone = over.template && loneVariable(over.template)
  if (kind === 'string') return { ...over, template: { parts, type: kind } }
  if (!lone || (kind !== 'number' && kind !== 'boolean')) return undefined
  const use = { path: [0], parts, type: kind, file: '', line: 0, column: 0 }
  const hasBadDefault = fillVariables([], [use], {}, { number: NUMBER, boolean: BOOLEAN_TEXT }).some(
    ({ code }) => code === 'bad-variable',
  )
  return hasBadDefault ? undefined : { ...over, template: { parts, type: kind } }
}
