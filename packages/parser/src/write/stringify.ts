import { looksTyped } from '../advice/mixed-types.ts'
import type { Format, FormatOptions } from '../model/options.ts'
import type { Value, ValueMap } from '../model/origin.ts'
import { codeSpan, longestBacktickRun } from '../source/code-span.ts'
import { toWritable } from './check.ts'
import { isLongText, writeText } from './inline.ts'
import { writeTable } from './table.ts'

/** The options that the text will be read with. It then sets, in its own comment, what it needs to read back the same. */
export type StringifyOptions = FormatOptions

/** Comments for a value and what it holds, in the value's own shape. */
export interface Comments {
  lines: string[]
  inner: Map<string | number, Comments>
}

type Container = Value[] | ValueMap

/** Below `###`, headings are harder to follow than nested lists. */
const DEEPEST_HEADING = 3

/** Writes JSON data as Markdown that `parse` reads back the same. Throws a `TypeError` for what cannot be written. */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  return stringifyWithComments(value, options, undefined)
}

export function stringifyWithComments(
  input: unknown,
  options: StringifyOptions,
  comments: Comments | undefined,
): string {
  const value = toWritable(input)
  const given = options.values ?? 'string'
  const values = given === 'string' && Object.values(value).some(needsTypes) ? 'typed' : given
  const settings = [values !== 'string' && `values=${values}`, options.keys === 'camel' && 'keys=preserve'].filter(
    Boolean,
  )
  const head = settings.length > 0 ? [`<!-- mdconfig ${settings.join(' ')} -->`] : []
  // The file has no key to put "[]" after, but a table without rows is an empty list too.
  const isEmptyList = Array.isArray(value) && value.length === 0
  const body = isEmptyList ? [['| empty |', '| ----- |']] : new Writer(values).section(value, 1, comments)
  const blocks = [head, quote(comments), ...body].filter((lines) => lines.length > 0)
  return blocks.map((lines) => `${lines.join('\n')}\n`).join('\n')
}

function needsTypes(value: Value): boolean {
  return isFilled(value) ? Object.values(value).some(needsTypes) : typeof value !== 'string'
}

function isFilled(value: Value): value is Container {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0
}

/** Whether the value takes lines of its own. */
function isBlock(value: Value): boolean {
  return typeof value === 'string' ? isLongText(value) : isFilled(value)
}

function quote(comments: Comments | undefined): string[] {
  return comments?.lines.map((line) => `> ${line}`.trimEnd()) ?? []
}

function fence(text: string): string[] {
  const ticks = '`'.repeat(Math.max(3, longestBacktickRun(text) + 1))
  return [ticks, ...text.split('\n'), ticks]
}

/** Each method gives lines; `section` gives blocks of lines, which blank lines will part. */
class Writer {
  readonly values: Format['values']
  readonly isInList: boolean

  constructor(values: Format['values'], isInList = false) {
    this.values = values
    this.isInList = isInList
  }

  section(value: Value, level: number, comments: Comments | undefined): string[][] {
    if (!isFilled(value) || Array.isArray(value) || level === DEEPEST_HEADING) return [this.body(value, comments)]
    // No pair can follow a subsection. At the top the pairs move up; deeper, where order may matter, it is kept.
    const entries = Object.entries(value)
    const lastPair = level === 1 ? -1 : entries.findLastIndex(([, inner]) => !isBlock(inner))
    const isPair = ([, inner]: [string, Value], index: number): boolean => index <= lastPair || !isBlock(inner)
    const sections = entries.flatMap(([key, inner], index) => {
      if (isPair([key, inner], index)) return []
      const own = comments?.inner.get(key)
      const heading = `${'#'.repeat(level + 1)} ${writeText(key, 'heading', this.values)}`
      return [[heading], quote(own), ...this.section(inner, level + 1, own)]
    })
    return [this.items(entries.filter(isPair), comments), ...sections]
  }

  body(value: Value, comments: Comments | undefined): string[] {
    if (!isFilled(value)) return typeof value === 'string' ? fence(value) : []
    if (!Array.isArray(value)) return this.items(Object.entries(value), comments)
    return (
      (comments?.inner.size ? undefined : writeTable(value, this.values)) ?? this.items([...value.entries()], comments)
    )
  }

  items(entries: [string | number, Value][], comments: Comments | undefined): string[] {
    return entries.flatMap(([key, value], index) => {
      const own = comments?.inner.get(key)
      const lines = typeof key === 'string' ? this.pair(key, value, own) : this.element(value, own)
      // Prettier puts a blank line after an item that holds one.
      const gap = index < entries.length - 1 && lines.includes('') ? [''] : []
      return [...lines.map((line, at) => (at === 0 ? `- ${line}` : line && `  ${line}`)), ...gap]
    })
  }

  pair(key: string, value: Value, comments: Comments | undefined): string[] {
    const name = writeText(key, 'key', this.values)
    if (typeof value === 'boolean') return [`[${value ? 'x' : ' '}] ${name}`, ...quote(comments)]
    if (!isBlock(value)) return [`${name}:${value === '' ? '' : ` ${this.scalar(value, 'value')}`}`, ...quote(comments)]
    const body = this.body(value, comments)
    // Markdown would read a table directly under a quote as part of it.
    const blocks = [[`${name}:`], quote(comments), body].filter((lines) => lines.length > 0)
    const isLoose = body[0]?.startsWith('|') || body.includes('')
    return blocks.flatMap((lines, index) => (isLoose && index > 0 ? ['', ...lines] : lines))
  }

  element(value: Value, comments: Comments | undefined): string[] {
    if (!isBlock(value) && value !== '') return [this.scalar(value, 'item'), ...quote(comments)]
    return [...new Writer(this.values, true).body(value, comments), ...quote(comments)]
  }

  scalar(value: Value, place: 'value' | 'item'): string {
    if (typeof value !== 'string') return JSON.stringify(value)
    // Among numbers or booleans, a bare 4.90 or "no" would look like a slip.
    const mayMislead = this.values !== 'string' && (place === 'item' || this.isInList) && looksTyped(value)
    return mayMislead ? codeSpan(value) : writeText(value, place, this.values)
  }
}
