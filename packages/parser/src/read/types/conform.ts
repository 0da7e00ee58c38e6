import type { Value } from '../../base/data/value.ts'
import { parseBoolean, parseNumber, type TextParser } from '../../runtime/parsers.ts'
import { isConvertible, joinSegments } from '../inline/text.ts'
import { typedValue } from '../inline/typed.ts'
import { type DeclaredType, isAnyJson } from '../model/declared-type.ts'
import { loneVariable, type Template } from '../model/template.ts'
import {
  baseOf,
  isCheckbox,
  isCollection,
  type ListNode,
  listNode,
  nodeFromValue,
  type ScalarNode,
  type ValueNode,
} from '../model/value-node.ts'
import { parserFor, startsLikeJson } from './declared.ts'
import { defaultsToNull, Type } from './type.ts'

/**
 * The type that a value must have. There are two sources, which accept different spellings:
 *
 * - A `Type` is inferred from the value that is being replaced. The text must be spelled as in any config, so `1` is not
 *   a boolean. Only text is converted: `Merge` walks through maps and lists itself.
 * - A `DeclaredType` comes from a row of a settings table. The text is parsed like the text of an environment variable,
 *   so `1` and `yes` are booleans, and `a, b` is a list.
 */
export type ExpectedType = Type | DeclaredType

/** Converts a file's value to the expected type. Returns `undefined` if the value does not fit. */
export function conform(node: ValueNode, expected: ExpectedType): ValueNode | undefined {
  if (node.kind === 'scalar' && node.template) return conformTemplate(node, node.template, expected)

  if (expected instanceof Type) {
    if (expected.kind === 'number' && typeof node.value === 'number') return node
    return withValue(node, readAsInferred(node, expected), expected)
  }

  if (node.kind === 'list' && expected.isList) return conformElements(node, expected)
  if (needsNoParsing(node, expected)) return { ...node, declared: expected }
  return withValue(node, readAsDeclared(node, expected), expected)
}

/** Parses the text of a layer or of `mdconfig set` as a scalar of an inferred type. */
export function parseAsInferredType(text: string, type: Type): Value | undefined {
  if (isPlainString(type)) return text
  const value = typedValue(text, 'json')
  const expectedKind = type.isCheckbox ? 'boolean' : type.kind
  if (typeof value !== expectedKind) return undefined
  // Without typed values, a checkbox is the string "true" or "false".
  return type.kind === 'string' ? String(value) : value
}

/** The value of a `${NAME}` is not known yet, so only its default can be checked. */
function conformTemplate(node: ScalarNode, template: Template, expected: ExpectedType): ValueNode | undefined {
  if (!(expected instanceof Type)) {
    if (!defaultFits(template, parserFor(expected))) return undefined
    return { ...node, declared: expected }
  }

  const { kind } = expected
  if (kind === 'number' || kind === 'boolean') {
    const parse = kind === 'number' ? parseNumber : parseBoolean
    if (!loneVariable(template) || !defaultFits(template, parse)) return undefined
  } else if (kind !== 'string') {
    return undefined
  }
  return { ...node, template: { parts: template.parts, type: kind } }
}

function defaultFits(template: Template, parse: TextParser): boolean {
  const fallback = loneVariable(template)?.fallback
  return typeof fallback !== 'string' || parse(fallback) !== undefined
}

function conformElements(list: ListNode, declared: DeclaredType): ValueNode | undefined {
  const elements: ValueNode[] = []
  for (const element of list.elements) {
    // The elements of a list that was parsed from one text do not have its type yet.
    const parsed = list.declared?.name === 'duration' ? { ...element, declared: list.declared } : element
    const conformed = conformElement(parsed, declared)
    if (!conformed) return undefined
    elements.push(conformed)
  }
  return { ...list, ...listNode(elements, list), declared }
}

/** Converts one element of a list to the list's declared type. Only `json[]` can hold a null. */
export function conformElement(element: ValueNode, list: DeclaredType): ValueNode | undefined {
  if (mayBeNull(element) && list.name !== 'json') return undefined
  return conform(element, { ...list, isList: false })
}

export function mayBeNull(node: ValueNode): boolean {
  return node.value === null || defaultsToNull(node)
}

/** `object` takes any map as it is, and `json` takes anything that is not inline text. */
function needsNoParsing(node: ValueNode, declared: DeclaredType): boolean {
  if (declared.isList) return false
  if (declared.name === 'object') return node.kind === 'map'
  if (declared.name === 'json') return isCollection(node) || !node.segments
  return false
}

function readAsInferred(node: ValueNode, type: Type): Value | undefined {
  const text = textOf(node)
  if (isPlainString(type)) {
    if (isCheckbox(node) && typeof node.value === 'boolean') return undefined
    return text
  }
  if (!isCheckbox(node) && !isConvertibleText(node)) return undefined

  // Without typed values, these are the only ways to write null and an empty list.
  const isBoolean = type.kind === 'boolean' || type.isCheckbox
  if (text === 'null' && !isBoolean) return null
  if (text === '[]' && type.kind === 'list') return []
  return parseAsInferredType(text, type)
}

function readAsDeclared(node: ValueNode, declared: DeclaredType): Value | undefined {
  if (isCollection(node) && !node.segments) return undefined
  // A duration that has been parsed before is in milliseconds, whatever its unit was.
  const isParsedDuration = node.declared?.name === 'duration' && typeof node.value === 'number'
  if (isParsedDuration && declared.isStrict && declared.name === 'duration')
    return parserFor(declared)(`${node.value}ms`)
  const value = isAnyJson(declared) ? readAsJson(node, parserFor(declared)) : readWithParser(node, parserFor(declared))
  if (isCheckbox(node) && typeof value !== 'boolean' && !declared.choices) return undefined
  return value
}

function readAsJson(node: ValueNode, parse: TextParser): Value {
  const text = textOf(node)
  // Exact text, such as a code span, stays a string unless it holds an object or an array.
  if (!isConvertibleText(node) && !startsLikeJson(text)) return text
  return parse(text) ?? node.value
}

function readWithParser(node: ValueNode, parse: TextParser): Value | undefined {
  const value = parse(textOf(node))
  if (value !== undefined && value !== null) return value
  // The file may spell a number in a way that the parser of variables does not accept.
  if (typeof node.value === 'number') return parse(String(node.value))
  return undefined
}

/** Returns a copy of a node with its converted value, or `undefined` if there is none. */
function withValue(node: ValueNode, value: Value | undefined, expected: ExpectedType): ValueNode | undefined {
  if (value === undefined) return undefined
  const converted = nodeFromValue(value, node)
  if (!converted) return undefined
  const result = { ...baseOf(node), ...converted }

  if (expected instanceof Type) {
    if (result.kind === 'scalar') result.isCheckbox = expected.isCheckbox
    return result
  }
  // A scalar remains the checkbox or the fenced block that it was written as.
  if (node.kind === 'scalar' && result.kind === 'scalar') return { ...node, ...result, declared: expected }
  return { ...result, declared: expected }
}

/** Returns the text that a value was read from, so that the number `1.10` becomes the string "1.10" and not "1.1". */
function textOf(node: ValueNode): string {
  if (node.segments && typeof node.value !== 'string') return joinSegments(node.segments)
  return String(node.value)
}

function isConvertibleText(node: ValueNode): boolean {
  return node.segments !== undefined && isConvertible(node.segments)
}

function isPlainString(type: Type): boolean {
  return type.kind === 'string' && !type.isCheckbox
}
