import type { FormatOptions } from '../model/options.ts'
import type { Value } from '../model/origin.ts'
import { toConfig } from './check.ts'
import { defaultStyle } from './style.ts'
import type { Comments } from './writer.ts'
import { isFilled, quoteOf, Writer } from './writer.ts'

/** The options that the text will be read with. It then sets, in its own comment, what it needs to read back the same. */
export type StringifyOptions = FormatOptions

/** Writes JSON data as Markdown that `parse` reads back the same. Throws a `TypeError` for what cannot be written. */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  return stringifyWithComments(value, options, undefined)
}

export function stringifyWithComments(
  input: unknown,
  options: StringifyOptions,
  comments: Comments | undefined,
): string {
  const value = toConfig(input)
  const given = options.values ?? 'string'
  const values = given === 'string' && Object.values(value).some(needsTypes) ? 'typed' : given
  const settings = [values !== 'string' && `values=${values}`, options.keys === 'camel' && 'keys=preserve'].filter(
    Boolean,
  )
  const head = settings.length > 0 ? [`<!-- mdconfig ${settings.join(' ')} -->`] : []
  // The file has no key to put "[]" after, but a table without rows is an empty list too.
  const isEmptyList = Array.isArray(value) && value.length === 0
  const body = isEmptyList ? [['| empty |', '| ----- |']] : new Writer(defaultStyle(values)).section(value, 1, comments)
  const blocks = [head, quoteOf(comments), ...body].filter((lines) => lines.length > 0)
  return blocks.map((lines) => `${lines.join('\n')}\n`).join('\n')
}

function needsTypes(value: Value): boolean {
  return isFilled(value) ? Object.values(value).some(needsTypes) : typeof value !== 'string'
}
