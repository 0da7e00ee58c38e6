import type { Origin, Value } from '../model/origin.ts'

/** What `values=typed` makes of a text. A number converts only if writing it back gives the same text. */
export function typedValue(text: string): Value {
  const first = text.charCodeAt(0)
  if (first === 45 || (first >= 48 && first <= 57)) {
    const number = Number(text)
    const isExact = Number.isSafeInteger(number) || (Number.isFinite(number) && !Number.isInteger(number))
    return isExact && String(number) === text ? number : text
  }
  if (text.length > 5) return text
  if (/^(?:true|false)$/i.test(text)) return text.length === 4
  return text === 'null' ? null : text === '[]' ? [] : text === '{}' ? {} : text
}

/** The origin of a string, with its value converted. */
export function convert(origin: Origin): Origin {
  const value = typedValue(String(origin.value))
  const { start, end } = origin
  if (typeof value !== 'object' || value === null) return { start, end, value }
  return Array.isArray(value) ? { start, end, value, elements: [] } : { start, end, value, entries: [] }
}
