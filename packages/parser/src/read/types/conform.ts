import type { Value } from '../../base/data/value.ts'
import { parseFlag, parseNumber } from '../../runtime/parsers.ts'
import { isConvertible, joinSegments } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { loneVariable, type Template } from '../model/template.ts'
import { baseOf, listNode, nodeFromValue, type ScalarNode, type ValueNode } from '../model/value-node.ts'
import { parserFor } from './declared.ts'
import { Type } from './type.ts'

/** A layer's scalar, read as the type of the value under it. Nothing if it cannot be. */
export function conform(over: ValueNode, type: Type): ValueNode | undefined {
  const { kind, isCheckbox } = type
  const { template, segments, value } = over
  if (over.kind === 'scalar' && template) return conformTemplate(over, template, type)
  const text = segments && typeof value !== 'string' ? joinSegments(segments) : String(value)
  const withValue = (read: Value | undefined): ValueNode | undefined =>
    read === undefined ? undefined : { ...baseOf(over), kind: 'scalar', value: read, isCheckbox }

  if (kind === 'number' && typeof value === 'number') return over
  if (kind === 'string' && !isCheckbox)
    return typeof value === 'boolean' && over.isCheckbox ? undefined : withValue(text)
  if (!over.isCheckbox && !(segments && isConvertible(segments))) return undefined
  // Without typed values, these are the only ways to a null and to an empty list.
  if (text === 'null' && kind !== 'boolean' && !isCheckbox) return withValue(null)
  if (text === '[]' && kind === 'list') return { ...baseOf(over), kind: 'list', value: [], elements: [] }
  return withValue(readWritten(text, type))
}

function conformTemplate(over: ScalarNode, template: Template, { kind }: Type): ValueNode | undefined {
  if (kind !== 'string' && kind !== 'number' && kind !== 'boolean') return undefined
  const lone = loneVariable(template)
  const reader = { string: undefined, number: parseNumber, boolean: parseFlag }[kind]
  const fits = !reader || (lone && (typeof lone.fallback !== 'string' || reader(lone.fallback) !== undefined))
  return fits ? { ...over, template: { parts: template.parts, type: kind } } : undefined
}

/** A file's value as the type of its row, which reads a text as it reads a variable's. Nothing if it cannot be. */
export function conformDeclared(node: ValueNode, declared: DeclaredType): ValueNode | undefined {
  const { entries, elements, isCheckbox } = node
  const { template, segments, value } = node
  const { name, isList } = declared
  const read = parserFor(declared)
  if (template) {
    const fallback = loneVariable(template)?.fallback
    return typeof fallback === 'string' && read(fallback) === undefined ? undefined : { ...node, declared }
  }
  if (elements && isList) {
    const conformed = elements.flatMap((element) => conformDeclared(element, { ...declared, isList: false }) ?? [])
    return conformed.length === elements.length ? { ...node, ...listNode(conformed, node), declared } : undefined
  }
  const isAny = name === 'json' && !isList
  if ((entries && !isList && name === 'object') || (isAny && (entries || elements || !segments)))
    return { ...node, declared }
  if ((entries || elements) && !segments) return undefined
  const text = segments && typeof value !== 'string' ? joinSegments(segments) : String(value)
  const result =
    isAny && segments && !isConvertible(segments) && !/^[[{]/.test(text)
      ? text
      : (read(text) ?? (isAny ? value : typeof value === 'number' ? read(String(value)) : undefined))
  const whole =
    result === undefined || (isCheckbox && typeof result !== 'boolean' && !declared.choices)
      ? undefined
      : nodeFromValue(result, node)
  if (whole?.kind === 'scalar' && node.kind === 'scalar') return { ...node, ...whole, declared }
  return whole && { ...baseOf(node), ...whole, declared }
}

/**
 * The type that a value gives a row which names none. Maps keep the types of their keys, unless they must be read
 * `asWhole`, from one text.
 */
export function inferDeclaredType(node: ValueNode, asWhole: boolean): DeclaredType | undefined {
  const { kind, isCheckbox, element } = new Type([node])
  if (kind === 'string' && isCheckbox) return { name: 'string', choices: ['true', 'false'] }
  if (kind === 'string' || kind === 'number' || kind === 'boolean') return { name: kind }
  if (!element) return asWhole ? { name: kind === 'map' ? 'object' : 'string' } : undefined
  const inner =
    element.examples.length === 0 ? 'string' : element.nonNull.length === element.examples.length && element.kind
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
