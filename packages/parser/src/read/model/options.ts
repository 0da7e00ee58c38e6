import { codesOf } from '../../base/diagnostics/lookup.ts'
import type { Message } from '../../base/diagnostics/message.ts'
import { quote } from '../../base/diagnostics/printable.ts'
import type { Reporter } from '../../base/diagnostics/reporter.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import { EDITION_DEFAULTS, type Edition } from './edition.ts'

/**
 * The options that a file can also set for itself, as in `<!-- mdconfig values=typed -->`.
 *
 * @example
 * const options: FormatOptions = { values: 'typed', keys: 'camel' }
 * parse('- Max Size: 10', options) // { maxSize: 10 }
 */
export interface FormatOptions {
  /** `2027` turns on better defaults for the other options, and enforces what a settings table says. */
  edition?: Edition | `${Edition}` | undefined
  /** `typed` reads numbers, booleans and `null`, and `json` numbers such as `4.90` too. By default every value is a string. */
  values?: 'string' | 'typed' | 'json' | undefined
  /** `camel` turns `Max Size` into `maxSize`. */
  keys?: 'preserve' | 'camel' | undefined
  /** With `skip`, a first heading that is the only level-1 heading names no section. */
  title?: 'key' | 'skip' | undefined
  /** With `prose`, paragraphs outside list items are never data. With `text`, a section of them is one string. */
  paragraphs?: 'pairs' | 'prose' | 'text' | undefined
  /** `true` reads tables of settings as data with types and variables. `only` reads nothing else on the page. */
  settings?: boolean | 'only' | undefined
  /** With `function`, the module exports a function that loads the config, instead of the config itself. */
  export?: 'object' | 'function' | undefined
  /** Reads the `.env` files of the working directory before the variables. */
  dotenv?: boolean | undefined
  /** `true` turns warnings into errors, except for advice. `all` turns advice into errors too. */
  strict?: boolean | 'all' | undefined
  /** The codes of warnings to leave out. */
  allow?: readonly string[] | undefined
}

/** The options that are in effect for a file. */
export type Format = { [Name in Exclude<keyof FormatOptions, 'edition'>]-?: NonNullable<FormatOptions[Name]> } & {
  edition: Edition | undefined
}

/** The values of each option. */
export const FORMAT_OPTIONS = {
  edition: [2027],
  values: ['string', 'typed', 'json'],
  keys: ['preserve', 'camel'],
  title: ['key', 'skip'],
  paragraphs: ['pairs', 'prose', 'text'],
  settings: [false, true, 'only'],
  export: ['object', 'function'],
  dotenv: [false, true],
  strict: [false, true, 'all'],
  allow: [],
} as const

export const DEFAULT_FORMAT: Format = {
  edition: undefined,
  values: 'string',
  keys: 'preserve',
  title: 'key',
  paragraphs: 'pairs',
  settings: false,
  export: 'object',
  dotenv: false,
  strict: false,
  allow: [],
}

export function isFormatOption(name: string): name is keyof Format {
  return Object.hasOwn(FORMAT_OPTIONS, name)
}

export interface OptionError extends Message {
  /** The name or value as it was written, and the correct spelling if it is a typo. */
  typo?: { typed: string; right: string | undefined }
}

/** Checks the name and the value of an option. `others` lists the names that are allowed here besides the format options. */
export function findOptionError(name: string, value: unknown, others: readonly string[]): OptionError | undefined {
  if (others.includes(name)) return undefined
  if (!isFormatOption(name)) {
    const names = [...Object.keys(FORMAT_OPTIONS), ...others]
    const meant = { typed: name, right: findTypo(name, names) }
    return { message: `there is no option ${quote(name)}`, hint: `use one of ${names.join(', ')}`, typo: meant }
  }
  if (value === undefined) return undefined
  if (name === 'allow') return findAllowError(value)
  const allowed: readonly unknown[] = FORMAT_OPTIONS[name]
  if (allowed.includes(normalizeOption(name, value))) return undefined
  const given = typeof value === 'string' ? quote(value) : describeNonString(value)
  const meant = { typed: String(value), right: findTypo(String(value), allowed.map(String)) }
  return { message: `the option "${name}" cannot be ${given}`, hint: `use ${allowed.join(' or ')}`, typo: meant }
}

function describeNonString(value: unknown): string {
  return typeof value === 'number' ? String(value) : `this ${typeof value}`
}

/** An edition can be written as a number or as a string. */
function normalizeOption(name: string, value: unknown): unknown {
  return name === 'edition' && typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value
}

function findAllowError(codes: unknown): OptionError | undefined {
  if (!Array.isArray(codes))
    return { message: 'the option "allow" must be a list', hint: 'write it as in ["no-space"]' }
  const warnings: string[] = codesOf('warning', 'advice', 'tip')
  const typed = codes.map(String).find((code) => !warnings.includes(code))
  if (typed === undefined) return undefined
  const meant = { typed, right: findTypo(typed, warnings) }
  return {
    message: `${quote(typed)} is not a warning code, so it cannot be allowed`,
    hint: `use ${meant.right ?? `one of ${warnings.join(', ')}`}`,
    typo: meant,
  }
}

const BOOLEAN_OPTIONS = ['strict', 'settings', 'variables', 'dotenv']
/** The options of a function call that are not format options. */
const CALL_OPTIONS = ['file', 'schema', 'env', 'environment']

/** Parses the value of an option in a comment or on the command line. A boolean option without a value is true. */
export function optionFromText(name: string, text: string): unknown {
  if (name === 'allow') return listFromText(text)
  if (!BOOLEAN_OPTIONS.includes(name)) return normalizeOption(name, text)
  if (text === '' || text === 'true') return true
  if (text === 'false') return false
  return text
}

export function listFromText(text: string): string[] {
  const items = text.split(',').map((item) => item.trim())
  return items.filter((item) => item !== '')
}

/** A file's options, and the names of those that were set and do not just have their default. */
export interface OptionState {
  format: Format
  explicitOptions: Set<string>
}

/** Sets a valid option. The edition also changes each of its defaults, unless that option has been set. */
export function setOption({ format, explicitOptions }: OptionState, name: keyof Format, value: unknown): void {
  Object.assign(format, { [name]: normalizeOption(name, value) })
  explicitOptions.add(name)
  if (name !== 'edition') return
  for (const [other, defaultValue] of Object.entries(EDITION_DEFAULTS)) {
    if (!explicitOptions.has(other)) Object.assign(format, { [other]: defaultValue })
  }
}

/** Applies the options of a function call, and reports those that are invalid. */
export function applyCallOptions(state: OptionState, options: object, reporter: Reporter): void {
  for (const [name, value] of Object.entries(options)) {
    const error = findOptionError(name, value, CALL_OPTIONS)
    if (error) {
      reporter.report('bad-option', { start: 0, end: 0 }, { ...error, message: `in the call, ${error.message}` })
    } else if (isFormatOption(name) && value !== undefined) {
      setOption(state, name, value)
    }
  }
}
