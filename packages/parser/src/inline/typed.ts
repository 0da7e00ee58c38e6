import type { Format } from '../model/options.ts'
import type { Origin, Value } from '../model/origin.ts'
import { DASH, DIGIT_NINE, DIGIT_ZERO } from '../source/codes.ts'

const BOOLEAN = /^(?:true|false)$/i

/** What `values=typed` makes of a text. A number converts only if writing it back gives the same text. */
export function typedValue(text: string, _values: Format['values'] = 'typed'): Value {
  const first = text.charCodeAt(0)
  if (first === DASH || (first >= DIGIT_ZERO && first <= DIGIT_NINE)) {
    const number = Number(text)
    const isExact = Number.isSafeInteger(number) || (Number.isFinite(number) && !Number.isInteger(number))
    return isExact && String(number) === text ? number : text
  }
  if (text.length > 'false'.length) return text
  if (BOOLEAN.test(text)) return text.length === 'true'.length
  return text === 'null' ? null : text === '[]' ? [] : text === '{}' ? {} : text
}

/** Converts the value of a string's origin, in place. */
export function convert(origin: Origin): Origin {
  const value = typedValue(String(origin.value))
  origin.value = value
  if (Array.isArray(value)) origin.elements = []
  else if (typeof value === 'object' && value !== null) origin.entries = []
  return origin
}
