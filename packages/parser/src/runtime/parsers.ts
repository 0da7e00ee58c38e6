import type { Value } from '../base/data/value.ts'

export type Choice = string | number | boolean

/**
 * Parses a text as a type, and returns `undefined` if the text is invalid. The build and the generated modules use the
 * same parsers, so a default and a variable are read alike.
 */
export type TextParser = (text: string) => Value | undefined

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i
/** A number of milliseconds, or one or more numbers that each have a unit. */
const DURATION = /^(\d+(\.\d+)?|(\d+(\.\d+)?(ms|[smhdw]))+)$/
/** Splits a URL into what is before its hosts, the hosts, and the rest. */
const AROUND_HOSTS = /^([^/]+\/\/(?:[^/?#]*@)?)([^/?#]+)(.*)/
/** An opening bracket that does not start an IPv6 address such as `[::1]`. */
const JSON_LIST_START = /^\s*\[(?![\da-f]*:)/i
const MILLISECONDS: Record<string, number> = { s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 }
/** The text between two commas, without the spaces around it. */
const LIST_ITEM = /[^\s,]([^,]*[^\s,])?/g
/** A JSON string, or a number outside of any string. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|\d[\d.e+-]*/gi

export function parseString(text: string): string {
  return text
}

/** Rejects an integer that is too large for JavaScript to hold exactly. */
export function parseNumber(text: string): number | undefined {
  if (!JSON_NUMBER.test(text)) return undefined
  const value = Number(text)
  const isExact = /[.e]/i.test(text) ? Number.isFinite(value) : Number.isSafeInteger(value)
  return isExact ? value : undefined
}

export function parseInteger(text: string): number | undefined {
  const value = parseNumber(text)
  return Number.isSafeInteger(value) ? value : undefined
}

export function parsePort(text: string): number | undefined {
  if (!/^(0|[1-9]\d*)$/.test(text)) return undefined
  const port = Number(text)
  return port < 65536 ? port : undefined
}

export function parseBoolean(text: string): boolean | undefined {
  if (/^(true|1|yes|on)$/i.test(text)) return true
  if (/^(false|0|no|off)$/i.test(text)) return false
  return undefined
}

/** Also accepts several hosts between commas, as in a MongoDB address. */
export function parseUrl(text: string): string | undefined {
  if (URL.canParse(text)) return text
  const [, start, hosts, rest] = AROUND_HOSTS.exec(text) ?? []
  const areValid = hosts?.split(',').every((host) => host && URL.canParse(start + host + rest))
  return areValid ? text : undefined
}

/** Returns the duration in milliseconds. */
export function parseDuration(text: string): number | undefined {
  if (!DURATION.test(text)) return undefined
  let milliseconds = 0
  for (const [, count, unit = ''] of text.matchAll(/([\d.]+)(\D*)/g)) {
    milliseconds += Number(count) * (MILLISECONDS[unit] ?? 1)
  }
  // Rounding removes floating-point noise: 1.1 times 1000 is not exactly 1100.
  return milliseconds < 1e15 ? Number(milliseconds.toPrecision(15)) : undefined
}

export function parseJson(text: string): Value | undefined {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

export function parseObject(text: string): Value | undefined {
  return /^\s*\{/.test(text) ? parseJson(text) : undefined
}

/** Returns a parser that also rejects JSON with a number that `parseNumber` rejects, such as a long ID. */
export function withExactNumbers(parse: TextParser): TextParser {
  return (text) => {
    const value = parse(text)
    if (value === undefined) return undefined
    const tokens = text.match(STRING_OR_NUMBER) ?? []
    return tokens.every((token) => token.startsWith('"') || parseNumber(token) !== undefined) ? value : undefined
  }
}

/** Returns a parser that ignores letter case, except between choices that differ only by case. */
export function choiceParser(choices: readonly Choice[]): TextParser {
  return (text) => {
    const matches = choices.filter((choice) => String(choice).toLowerCase() === text.toLowerCase())
    return matches.length > 1 ? matches.find((choice) => String(choice) === text) : matches[0]
  }
}

/** Returns a parser for a JSON list, or for items separated by commas. */
export function listParser(parseItem: TextParser): TextParser {
  return (text) => {
    const items = JSON_LIST_START.test(text) ? parseJson(text) : (text.match(LIST_ITEM) ?? [])
    if (!Array.isArray(items)) return undefined
    const values: Value[] = []
    for (const item of items) {
      const isText = typeof item === 'string'
      const value = parseItem(isText ? item : JSON.stringify(item))
      // A JSON number or boolean must already have the type, so that 1 is never taken for "1".
      if (value === undefined || (!isText && value !== item)) return undefined
      values.push(value)
    }
    return values
  }
}

/** Returns a parser for a list of objects or other JSON values, which commas cannot separate. */
export function jsonListParser(parseItem: TextParser): TextParser {
  return (text) => {
    const items = parseJson(text)
    if (!Array.isArray(items)) return undefined
    const areValid = items.every((item) => parseItem(JSON.stringify(item)) !== undefined)
    return areValid ? items : undefined
  }
}
