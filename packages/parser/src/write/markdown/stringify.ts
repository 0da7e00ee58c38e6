import type { Value } from '../../base/data/value.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { toConfig } from './check.ts'
import { type Notes, quoteOf } from './notes.ts'
import { defaultStyle } from './style.ts'
import { apart, isFilled, Writer } from './writer.ts'

/** The options that the text will be read with. It then sets, in its own comment, what it needs to read back the same. */
export type StringifyOptions = FormatOptions

/** Writes JSON data as Markdown that `parse` reads back the same. Throws a `TypeError` for what cannot be written. */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  return stringifyWithNotes(value, options, undefined)
}

/** The root's own comments are the file's header and footer. */
export function stringifyWithNotes(input: unknown, options: StringifyOptions, notes: Notes | undefined): string {
  const value = toConfig(input)
  const given = options.values ?? 'string'
  const values = given === 'string' && Object.values(value).some(needsTypes) ? 'typed' : given
  const typed = [
    values !== 'string' && `values=${values}`,
    options.keys === 'camel' && 'keys=preserve',
    options.settings && 'settings=false',
  ].filter(Boolean)
  const head = typed.length > 0 ? [`<!-- mdconfig ${typed.join(' ')} -->`] : []
  // The file has no key to put "[]" after, but a table without rows is an empty list too.
  const isEmptyList = Array.isArray(value) && value.length === 0
  const body = isEmptyList
    ? ['| empty |', '| ----- |']
    : apart(new Writer(defaultStyle(values)).section(value, 1, notes))
  // A rule keeps these from being any key's comment.
  const [header, footer] = [quoteOf(notes?.above ?? []), quoteOf(notes?.below ?? [])]
  const hasRule = header.length > 0 && body.length > 0 && !body[0]?.startsWith('#')
  const lines = apart([
    head,
    header,
    hasRule ? ['---'] : [],
    body,
    footer.length > 0 && body.length > 0 ? ['---'] : [],
    footer,
  ])
  return lines.map((line) => `${line}\n`).join('')
}

function needsTypes(value: Value): boolean {
  return isFilled(value) ? Object.values(value).some(needsTypes) : typeof value !== 'string'
}
