import type { Wording } from '../diagnostics/catalogue.ts'
import { quote } from '../diagnostics/printable.ts'
import type { Reporter } from '../diagnostics/reporter.ts'

/** The options that a file can also set for itself, as in `<!-- mdconfig values=typed -->`. */
export interface FormatOptions {
  /** `typed` reads numbers, booleans and `null`. By default every value is a string. */
  values?: 'string' | 'typed' | undefined
  /** `camel` turns `Max Size` into `maxSize`. */
  keys?: 'preserve' | 'camel' | undefined
  /** With `skip`, a first heading that is the only level-1 heading names no section. */
  title?: 'key' | 'skip' | undefined
  /** With `prose`, paragraphs outside list items are never data. */
  paragraphs?: 'pairs' | 'prose' | undefined
  /** Makes every warning an error. */
  strict?: boolean | undefined
}

export type Format = { [Name in keyof FormatOptions]-?: NonNullable<FormatOptions[Name]> }

/** Each option's values, the default first. */
export const FORMAT_OPTIONS = {
  values: ['string', 'typed'],
  keys: ['preserve', 'camel'],
  title: ['key', 'skip'],
  paragraphs: ['pairs', 'prose'],
  strict: [false, true],
} as const

export const DEFAULT_FORMAT: Format = {
  values: 'string',
  keys: 'preserve',
  title: 'key',
  paragraphs: 'pairs',
  strict: false,
}

export function isFormatOption(name: string): name is keyof Format {
  return Object.hasOwn(FORMAT_OPTIONS, name)
}

/** What is wrong with an option, if anything. `others` names the options beside the format's that are allowed here. */
export function optionFault(name: string, value: unknown, others: readonly string[]): Wording | undefined {
  if (others.includes(name)) return undefined
  if (!isFormatOption(name)) {
    const names = [...Object.keys(FORMAT_OPTIONS), ...others]
    return { message: `there is no option ${quote(name)}`, hint: `use one of ${names.join(', ')}` }
  }
  const allowed: readonly unknown[] = FORMAT_OPTIONS[name]
  if (value === undefined || allowed.includes(value)) return undefined
  const given = typeof value === 'string' ? quote(value) : `this ${typeof value}`
  return { message: `the option "${name}" cannot be ${given}`, hint: `use ${allowed.join(' or ')}` }
}

/** Lays the options of a call over `format`. */
export function applyCallOptions(format: Format, options: object, reporter: Reporter): void {
  for (const [name, value] of Object.entries(options)) {
    const fault = optionFault(name, value, ['file', 'schema'])
    if (fault)
      reporter.report('bad-option', { start: 0, end: 0 }, { ...fault, message: `in the call, ${fault.message}` })
    else if (isFormatOption(name) && value !== undefined) Object.assign(format, { [name]: value })
  }
}
