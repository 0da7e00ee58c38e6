import type { Value } from '../base/data/value.ts'

/**
 * Reads a text as a type, or gives `undefined` if it is no such value. A module carries those that it needs, so the
 * build and the running program agree.
 */
export type TextParser = (text: string) => Value | undefined

export const parseString: TextParser = (text) => text

export const parseNumber: TextParser = (text) => {
  const value = Number(text)
  const isExact = Number.isSafeInteger(value) || (Number.isFinite(value) && /[.e]/i.test(text))
  return isExact && /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? value : undefined
}

export const parseInteger: TextParser = (text) => (Number.isSafeInteger(parseNumber(text)) ? Number(text) : undefined)

export const parsePort: TextParser = (text) =>
  /^(0|[1-9]\d*)$/.test(text) && Number(text) < 65536 ? Number(text) : undefined

/** The boolean of `${NAME}`. */
export const parseFlag: TextParser = (text) =>
  /^(true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined

export const parseBoolean: TextParser = (text) =>
  /^(true|1|yes|on)$/i.test(text) ? true : /^(false|0|no|off)$/i.test(text) ? false : undefined

export const parseUrl: TextParser = (text) => (URL.canParse(text) ? text : undefined)

export const parseDuration: TextParser = (text) => {
  const [, count, unit = 'ms'] = /^(\d+(?:\.\d+)?)(ms|[smhd])?$/.exec(text) ?? []
  const length = Number(count) * ({ s: 1e3, m: 6e4, h: 36e5, d: 864e5 }[unit] ?? 1)
  // 1.1 times 1000 is not quite 1100.
  return length < 1e15 ? Number(length.toPrecision(15)) : undefined
}

export const parseJson: TextParser = (text) => {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

export const parseObject: TextParser = (text) => (/^\s*\{/.test(text) ? parseJson(text) : undefined)

export function choiceParser(choices: readonly Choice[]): TextParser {
  return (text) => choices.find((choice) => String(choice) === text)
}

/** A JSON list, whose items are taken as their text, or items between commas. */
export function listParser(read: TextParser): TextParser {
  return (text) => {
    const items = /^\s*\[/.test(text)
      ? (parseJson(text) as Value[] | undefined)
      : (text.match(/[^\s,]([^,]*[^\s,])?/g) ?? [])
    const values = items?.map((item) =>
      typeof item === 'string' ? read(item) : read(JSON.stringify(item)) === item ? item : undefined,
    )
    return values?.includes(undefined) ? undefined : (values as Value[] | undefined)
  }
}

/** The same for items that are objects or any JSON, which commas cannot part. */
export function jsonListParser(read: TextParser): TextParser {
  return (text) => {
    const items = parseJson(text)
    return Array.isArray(items) && items.every((item) => read(JSON.stringify(item)) !== undefined) ? items : undefined
  }
}

export type Choice = string | number | boolean
