import { parse, TomlError } from 'smol-toml'
import { isPlainObject } from './check.ts'

/** TOML as JSON data: its dates and big integers become their text. */
export function fromToml(text: string): unknown {
  try {
    return withTexts(parse(text, { integersAsBigInt: 'asNeeded' }))
  } catch (thrown) {
    throw thrown instanceof TomlError
      ? new SyntaxError(`line ${thrown.line}: ${thrown.message.split('\n')[0]}`)
      : thrown
  }
}

function withTexts(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Date) return value.toISOString().replace('.000', '')
  if (Array.isArray(value)) return value.map(withTexts)
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withTexts(inner)]))
    : value
}
