import type { Value } from '../../base/data/value.ts'
import { EDITION_DEFAULTS } from '../../read/model/edition.ts'
import type { FormatOptions } from '../../read/model/options.ts'
import { toConfig } from './check.ts'
import { type Notes, quoteOf } from './notes.ts'
import { hasChildren } from './shape.ts'
import { defaultStyle } from './style.ts'
import { joinBlocks, Writer } from './writer.ts'

/** A file has no key to put `[]` after, but a table without rows is an empty list too. */
const EMPTY_TABLE = ['| empty |', '| ----- |']

/** The options that the text will be read with. The text gets an options comment if it needs other ones. */
export type StringifyOptions = FormatOptions

/**
 * Writes JSON data as Markdown that `parse` reads back unchanged. Throws a `TypeError` if that is not possible.
 *
 * @example
 * stringify({ host: 'localhost' }) // '- host: localhost\n'
 */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  return stringifyWithNotes(value, options, undefined)
}

/** Works like `stringify`, with comments. The root's own comments become the header and the footer of the file. */
export function stringifyWithNotes(input: unknown, options: StringifyOptions, notes: Notes | undefined): string {
  const value = toConfig(input)
  let values = options.values ?? (options.edition ? EDITION_DEFAULTS.values : 'string')
  if (values === 'string' && Object.values(value).some(needsTypes)) values = 'typed'

  const style = defaultStyle(values)
  if (options.edition && (options.settings ?? true) === true) style.settings = { edition: options.edition }

  const isEmptyList = Array.isArray(value) && value.length === 0
  const body = isEmptyList ? EMPTY_TABLE : joinBlocks(new Writer(style).section(value, 1, notes))
  const header = quoteOf(notes?.above ?? [])
  const footer = quoteOf(notes?.below ?? [])

  // Horizontal rules keep the header and the footer from becoming the comments of a key.
  const [firstLine] = body
  const blocks = [optionsComment(values, options), header]
  if (header.length > 0 && firstLine !== undefined && !firstLine.startsWith('#')) blocks.push(['---'])
  blocks.push(body)
  if (footer.length > 0 && body.length > 0) blocks.push(['---'])
  blocks.push(footer)
  return joinBlocks(blocks)
    .map((line) => `${line}\n`)
    .join('')
}

function optionsComment(values: string, options: StringifyOptions): string[] {
  const directives: string[] = []
  const needsValues = options.edition ? options.values !== undefined : values !== 'string'
  if (needsValues) directives.push(`values=${values}`)
  if (options.keys === 'camel') directives.push('keys=preserve')
  if (options.settings === 'only' || (options.settings && !options.edition)) directives.push('settings=false')
  if (directives.length === 0) return []
  return [`<!-- mdconfig ${directives.join(' ')} -->`]
}

function needsTypes(value: Value): boolean {
  if (hasChildren(value)) return Object.values(value).some(needsTypes)
  return typeof value !== 'string'
}
