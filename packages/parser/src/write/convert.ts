import { typedValue } from '../value/typed.ts'
import { isPlainObject } from './check.ts'
import { type StringifyOptions, stringify, stringifyWithComments } from './stringify.ts'

export const LANGUAGES = ['json', 'yaml', 'toml'] as const
export type Language = (typeof LANGUAGES)[number]

/** Rewrites JSON, YAML or TOML as Markdown. The YAML and TOML parsers are loaded on demand. */
export async function convert(text: string, language: Language, options: StringifyOptions = {}): Promise<string> {
  if (language === 'json') return stringify(fromJson(text), options)
  if (language === 'toml') {
    const { parse } = await import('smol-toml')
    return stringify(withTexts(parse(text, { integersAsBigInt: 'asNeeded' })), options)
  }
  const { fromYaml } = await import('./from-yaml.ts')
  const { value, comments } = fromYaml(text)
  return stringifyWithComments(value, options, comments)
}

/** As `JSON.parse`, but a number that a double cannot hold, such as a 19-digit id, is kept as its text. */
function fromJson(text: string): unknown {
  JSON.parse(text)
  const quoteLossy = (token: string): string => {
    if (token.startsWith('"') || typedValue(token) !== token) return token
    const digits = token.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')
    const number = Number(token)
    const isExact =
      digits.length <= 15 && (number !== 0 || digits === '') && Object.is(typedValue(String(number)), number)
    return isExact ? token : `"${token}"`
  }
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi, quoteLossy))
}

/** TOML's dates and big integers become their text. */
function withTexts(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Date) return value.toISOString().replace('.000', '')
  if (Array.isArray(value)) return value.map(withTexts)
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withTexts(inner)]))
    : value
}
