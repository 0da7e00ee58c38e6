// The parsers that only the edition uses.

import { parseDuration, parseUrl, type TextParser } from './parsers.ts'

/** The limits of a number, of a duration in milliseconds, or of the length of a string. */
export interface Range {
  min?: number
  max?: number
  excludesMin?: boolean
  excludesMax?: boolean
}

/** `URL` takes the host in `localhost:3000` for a scheme. */
const HOST_AND_PORT = /^(?!tel:|sms:)[^:/]+:\d+([/?#,]|$)/i
const BARE_NUMBER = /^[\d.]+$/
/** One part of a host name. Underscores are common in the names of containers. */
const HOST_LABEL = /^(?!-)[\p{L}\p{M}\p{N}_-]{1,63}(?<!-)$/u
const IPV4_ADDRESS = /^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(?!$)|$)){4}$/
/** The characters of an IPv6 address, and an optional zone such as `%eth0`. */
const IPV6_ADDRESS = /^([\da-f:.]+)(%[\w.-]+)?$/i
const EMAIL_ADDRESS = /^[^\s@<>()[\]\\,;:".]+(?:\.[^\s@<>()[\]\\,;:".]+)*@([^:]+)$/

export function parseUrlWithScheme(text: string): string | undefined {
  return HOST_AND_PORT.test(text) ? undefined : parseUrl(text)
}

export function parseHost(text: string): string | undefined {
  if (text.includes(':')) {
    const address = IPV6_ADDRESS.exec(text.replace(/^\[(.*)\]$/, '$1'))?.[1]
    return address && URL.canParse(`http://[${address}]`) ? text : undefined
  }
  if (BARE_NUMBER.test(text)) return IPV4_ADDRESS.test(text) ? text : undefined
  const labels = text.replace(/\.$/, '').split('.')
  return text.length < 255 && labels.every((label) => HOST_LABEL.test(label)) ? text : undefined
}

export function parseEmail(text: string): string | undefined {
  const host = EMAIL_ADDRESS.exec(text)?.[1]
  return host && parseHost(host) ? text : undefined
}

export function parseDurationWithUnit(text: string): number | undefined {
  return BARE_NUMBER.test(text) && Number(text) !== 0 ? undefined : parseDuration(text)
}

/** Returns a parser of durations that gives a bare number a unit, such as `s`. */
export function durationParser(unit: string): TextParser {
  return (text) => parseDuration(BARE_NUMBER.test(text) ? text + unit : text)
}

/** Returns a parser that also rejects a number, or a string with a length, that is outside a range. */
export function withinRange(parse: TextParser, range: Range): TextParser {
  const { min = -Infinity, max = Infinity } = range
  return (text) => {
    const value = parse(text)
    if (value === undefined) return undefined
    const size = typeof value === 'string' ? [...value].length : Number(value)
    if (size < min || (size === min && range.excludesMin)) return undefined
    if (size > max || (size === max && range.excludesMax)) return undefined
    return value
  }
}

/** Returns a parser that also accepts the empty string. */
export function orEmpty(parse: TextParser): TextParser {
  return (text) => (text === '' ? text : parse(text))
}
