import type { Value } from '../../base/data/value.ts'
import { DASH, DIGIT_NINE, DIGIT_ZERO } from '../../base/source/character-codes.ts'
import type { Format } from '../model/options.ts'
import type { ValueNode } from '../model/value-node.ts'

const BOOLEAN = /^(?:true|false)$/i
/** Matches a number such as `-1.5e3`, and captures its mantissa, `1.5`. */
const JSON_NUMBER = /^-?((?:0|[1-9]\d*)(?:\.\d+)?)(?:e[+-]?\d+)?$/i
const INTEGER = /^-?\d+$/
/** Matches the digits between leading and trailing zeros, such as the `105` of `0010500`. */
const SIGNIFICANT_DIGITS = /[1-9](?:\d*[1-9])?/

/** Converts a text to its value. With `typed`, a number converts only if writing it back gives the same text. */
export function typedValue(text: string, values: Format['values'] = 'typed'): Value {
  if (values === 'string') return text
  const first = text.charCodeAt(0)
  if (first === DASH || (first >= DIGIT_ZERO && first <= DIGIT_NINE)) {
    const number = values === 'json' ? jsonNumber(text) : exactNumber(text)
    return number ?? text
  }
  if (text.length > 'false'.length) return text
  if (BOOLEAN.test(text)) return text.length === 'true'.length
  if (text === 'null') return null
  if (text === '[]') return []
  if (text === '{}') return {}
  return text
}

function exactNumber(text: string): number | undefined {
  const number = Number(text)
  if (!Number.isFinite(number)) return undefined
  if (Number.isInteger(number) && !Number.isSafeInteger(number)) return undefined
  return String(number) === text ? number : undefined
}

/** Returns the number that JSON would read, unless digits would be lost. */
function jsonNumber(text: string): number | undefined {
  const number = Number(text)
  if (!Number.isFinite(number)) return undefined
  const mantissa = JSON_NUMBER.exec(text)?.[1]
  if (!mantissa) return undefined
  const [printedMantissa = ''] = number.toExponential().split('e')
  if (significantDigits(printedMantissa) !== significantDigits(mantissa)) return undefined
  // A long id may print the same and yet be another number.
  if (INTEGER.test(text) && BigInt(text) !== BigInt(number)) return undefined
  // `-0` becomes 0, as it would in any host that writes JSON.
  return number === 0 ? 0 : number
}

function significantDigits(mantissa: string): string | undefined {
  return SIGNIFICANT_DIGITS.exec(mantissa.replace('.', ''))?.[0]
}

/** Converts a string node to its typed value, in place. The texts `[]` and `{}` turn it into a list and a map. */
export function convertNode(node: ValueNode, values: Format['values']): ValueNode {
  const value = typedValue(String(node.value), values)
  node.value = value
  if (Array.isArray(value)) return Object.assign(node, { kind: 'list', elements: [] })
  if (typeof value === 'object' && value !== null) return Object.assign(node, { kind: 'map', entries: [] })
  return node
}
