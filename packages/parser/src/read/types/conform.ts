import type { Value } from '../../base/data/value.ts'
import { readFlag, readNumber } from '../../runtime/parsers.ts'
import { isConvertible, joinPieces } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import type { Declared } from '../model/declared-type.ts'
import { loneVariable, type Template } from '../model/template.ts'
import { listOf, type Origin, originOf } from '../model/value-node.ts'
import { readerOf } from './declared.ts'
import { Type } from './type.ts'

/** A layer's scalar, read as the type of the value under it. Nothing if it cannot be. */
export function conform(over: Origin, type: Type): Origin | undefined {
  const { kind, isCheckbox } = type
  const { entries, elements, ...scalar } = over
  const { template, pieces, value } = over
  if (template) return conformTemplate(over, template, type)
  const text = pieces && typeof value !== 'string' ? joinPieces(pieces) : String(value)
  const withValue = (read: Value | undefined): Origin | undefined =>
    read === undefined ? undefined : { ...scalar, value: read, isCheckbox }

  if (kind === 'number' && typeof value === 'number') return over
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
  const reader = { string: undefined, number: readNumber, boolean: readFlag }[kind]
  const fits = !reader || (lone && (typeof lone.fallback !== 'string' || reader(lone.fallback) !== undefined))
  return fits ? { ...over, template: { parts: template.parts, type: kind } } : undefined
}

/** A file's value as the type of its row, which reads a text as it reads a variable's. Nothing if it cannot be. */
export function conformDeclared(origin: Origin, declared: Declared): Origin | undefined {
  const { entries, elements, isCheckbox, ...scalar } = origin
  const { template, pieces, value } = origin
  const { name, isList } = declared
  const read = readerOf(declared)
  if (template) {
    const fallback = loneVariable(template)?.fallback
    return typeof fallback === 'string' && read(fallback) === undefined ? undefined : { ...origin, declared }
  }
  if (elements && isList) {
    const conformed = elements.flatMap((element) => conformDeclared(element, { ...declared, isList: false }) ?? [])
    return conformed.length === elements.length ? { ...origin, ...listOf(conformed, origin), declared } : undefined
  }
  const isAny = name === 'json' && !isList
  if ((entries && !isList && name === 'object') || (isAny && (entries || elements || !pieces)))
    return { ...origin, declared }
  if ((entries || elements) && !pieces) return undefined
  const text = pieces && typeof value !== 'string' ? joinPieces(pieces) : String(value)
  const result =
    isAny && pieces && !isConvertible(pieces) && !/^[[{]/.test(text)
      ? text
      : (read(text) ?? (isAny ? value : typeof value === 'number' ? read(String(value)) : undefined))
  const whole =
    result === undefined || (isCheckbox && typeof result !== 'boolean' && !declared.choices)
      ? undefined
      : originOf(result, origin)
  return whole && { ...scalar, ...whole, declared, ...(isCheckbox && { isCheckbox }) }
}

/**
 * The type that a value gives a row which names none. Maps keep the types of their keys, unless they must be read
 * `asWhole`, from one text.
 */
export function declaredBy(origin: Origin, asWhole: boolean): Declared | undefined {
  const { kind, isCheckbox, element } = new Type([origin])
  if (kind === 'string' && isCheckbox) return { name: 'string', choices: ['true', 'false'] }
  if (kind === 'string' || kind === 'number' || kind === 'boolean') return { name: kind }
  if (!element) return asWhole ? { name: kind === 'map' ? 'object' : 'string' } : undefined
  const inner =
    element.examples.length === 0 ? 'string' : element.telling.length === element.examples.length && element.kind
  if (inner === 'string' || inner === 'number' || inner === 'boolean') return { name: inner, isList: true }
  return asWhole ? { name: inner === 'map' ? 'object' : 'json', isList: true } : undefined
}

/** A text in a layer or in `set` as a scalar of an inferred type. It must be spelt as in any config, so `1` is no boolean. */
export function readWritten(text: string, { kind, isCheckbox }: Type): Value | undefined {
  if (kind === 'string' && !isCheckbox) return text
  const value = typedValue(text, 'json')
  if (typeof value !== (isCheckbox ? 'boolean' : kind)) return undefined
  return kind === 'string' ? String(value) : value
}
