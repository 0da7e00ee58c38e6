import type { Value } from '../../base/data/value.ts'
import { DASH, DIGIT_NINE, DIGIT_ZERO } from '../../base/source/character-codes.ts'
import type { Format } from '../model/options.ts'
import type { ValueNode } from '../model/value-node.ts'

const BOOLEAN = /^(?:true|false)$/i
const JSON_NUMBER = /^-?((?:0|[1-9]\d*)(?:\.\d+)?)(?:e[+-]?\d+)?$/i
const INTEGER = /^-?\d+$/
const SIGNIFICANT_DIGITS = /[1-9](?:\d*[1-9])?/

/** What a text converts to. With `typed`, a number converts only if writing it back gives the same text. */
export function typedValue(text: string, values: Format['values'] = 'typed'): Value {
  if (values === 'string') return text
  const first = text.charCodeAt(0)
  if (first === DASH || (first >= DIGIT_ZERO && first <= DIGIT_NINE)) {
    if (values === 'json') return jsonNumber(text) ?? text
    const number = Number(text)
    const isExact = Number.isSafeInteger(number) || (Number.isFinite(number) && !Number.isInteger(number))
    return isExact && String(number) === text ? number : text
  }
  if (text.length > 'false'.length) return text
  if (BOOLEAN.test(text)) return text.length === 'true'.length
  return text === 'null' ? null : text === '[]' ? [] : text === '{}' ? {} : text
}

/** The number that JSON reads, unless digits would be lost. `-0` is 0, as it would be in any host that writes JSON. */
function jsonNumber(text: string): number | undefined {
  const number = Number(text)
  if (Number.isNaN(number)) return undefined
  const [, mantissa] = JSON_NUMBER.exec(text) ?? []
  if (!mantissa || !Number.isFinite(number)) return undefined
  const [kept = ''] = number.toExponential().split('e')
  if (digitsOf(kept) !== digitsOf(mantissa)) return undefined
  // A long id may print the same and yet be another number.
  return INTEGER.test(text) && BigInt(text) !== BigInt(number) ? undefined : number || 0
}

function digitsOf(mantissa: string): string | undefined {
  return SIGNIFICANT_DIGITS.exec(mantissa.replace('.', ''))?.[0]
}

/** Converts a string node to its typed value, in place. The texts `[]` and `{}` turn it into a list and a map. */
export function convert(node: ValueNode, values: Format['values']): ValueNode {
  const value = typedValue(String(node.value), values)
  node.value = value
  if (Array.isArray(value)) return Object.assign(node, { kind: 'list', elements: [] })
  if (typeof value === 'object' && value !== null) return Object.assign(node, { kind: 'map', entries: [] })
  return node
}
