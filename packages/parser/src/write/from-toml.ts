import { parse, TomlError } from 'smol-toml'
import { isPlainObject } from './check.ts'

/** TOML as JSON data: its dates and big integers become their text. */
export function fromToml(text: string, kept: Set<string>): unknown {
  try {
    return withTexts(parse(text, { integersAsBigInt: 'asNeeded' }), kept)
  } catch (thrown) {
    throw thrown instanceof TomlError
      ? new SyntaxError(`line ${thrown.line}: ${thrown.message.split('\n')[0]}`)
      : thrown
  }
}

function withTexts(value: unknown, kept: Set<string>): unknown {
  if (typeof value === 'bigint' || value instanceof Date) {
    const text = value instanceof Date ? value.toISOString().replace('.000', '') : String(value)
    kept.add(text)
    return text
  }
  if (Array.isArray(value)) return value.map((inner) => withTexts(inner, kept))
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withTexts(inner, kept)]))
    : value
}
