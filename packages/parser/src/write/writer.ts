import { looksTyped } from '../advice/mixed-types.ts'
import type { Value, ValueMap } from '../model/origin.ts'
import { isPlainObject } from '../model/origin.ts'
import { codeSpan, longestBacktickRun } from '../source/code-span.ts'
import { escapeVariables, isLongText, writeText } from './inline.ts'
import type { Style } from './style.ts'
import { writeTable } from './table.ts'

/** Comments for a value and what it holds, in the value's own shape. */
export interface Comments {
  lines: string[]
  inner: Map<string | number, Comments>
}

/** Below `###`, headings are harder to follow than nested lists. */
const DEEPEST_HEADING = 3

export function isFilled(value: Value): value is Value[] | ValueMap {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0
}

/** Whether the value takes lines of its own. */
export function isBlock(value: Value): boolean {
  return typeof value === 'string' ? isLongText(value) : isFilled(value)
}

export function quoteOf(comments: Comments | undefined): string[] {
  return comments?.lines.map((line) => `> ${line}`.trimEnd()) ?? []
}

export function fenceOf(text: string): string[] {
  const ticks = '`'.repeat(Math.max(3, longestBacktickRun(text) + 1))
  return [ticks, ...text.split('\n'), ticks]
}

/** Each method gives lines; `section` gives blocks of lines, which blank lines will part. */
export class Writer {
  readonly style: Style
  readonly isInList: boolean

  constructor(style: Style, isInList = false) {
    this.style = style
    this.isInList = isInList
  }

  section(value: Value, level: number, comments?: Comments): string[][] {
    if (!isFilled(value) || Array.isArray(value) || level >= DEEPEST_HEADING) return [this.body(value, comments)]
    // No pair can follow a subsection. At the top the pairs move up; deeper, where order may matter, it is kept.
    const entries = Object.entries(value)
    const lastPair = level === 1 ? -1 : entries.findLastIndex(([, inner]) => !isBlock(inner))
    const isPair = ([, inner]: [string, Value], index: number): boolean => index <= lastPair || !isBlock(inner)
    const sections = entries.flatMap(([key, inner], index) => {
      if (isPair([key, inner], index)) return []
      const own = comments?.inner.get(key)
      const heading = `${'#'.repeat(level + 1)} ${this.style.spell(key, 'heading')}`
      return [[heading], quoteOf(own), ...this.section(inner, level + 1, own)]
    })
    return [this.items(entries.filter(isPair), comments), ...sections]
  }

  body(value: Value, comments?: Comments): string[] {
    if (!isFilled(value)) return typeof value === 'string' ? fenceOf(value) : []
    if (!Array.isArray(value)) return this.items(Object.entries(value), comments)
    return (
      (comments?.inner.size ? undefined : writeTable(value, this.style)) ?? this.items([...value.entries()], comments)
    )
  }

  items(entries: [string | number, Value][], comments?: Comments): string[] {
    return entries.flatMap(([key, value], index) => {
      const own = comments?.inner.get(key)
      const lines = typeof key === 'string' ? this.pair(key, value, own) : this.element(value, own)
      // Prettier puts a blank line after an item that holds one.
      const gap = index < entries.length - 1 && lines.includes('') ? [''] : []
      return [...this.item(lines), ...gap]
    })
  }

  /** Makes an item of some lines. */
  item(lines: string[], marker = `${this.style.bullet} `): string[] {
    const margin = ' '.repeat(this.style.isCompact ? marker.length : Math.max(marker.length, this.style.indent))
    const isBare = /^(?:[-+*] |[`|])/.test(lines[0] ?? '') && lines.length > 1
    return lines.map((line, at) =>
      at === 0 ? marker + line : line && (isBare ? ' '.repeat(marker.length) : margin) + line,
    )
  }

  /** With `isItem` off, it is a line of a paragraph, which has no checkbox. */
  pair(key: string, value: Value, comments?: Comments, isItem = true): string[] {
    const { spell, label, usesBoxes, values } = this.style
    const name = spell(key, 'key')
    const isBox = values === 'string' ? value === 'true' || value === 'false' : typeof value === 'boolean'
    if (isBox && usesBoxes && isItem) return [`[${String(value) === 'true' ? 'x' : ' '}] ${name}`, ...quoteOf(comments)]
    if (!isBlock(value))
      return [label(name) + this.scalar(value, 'value'), ...quoteOf(comments)].map((line) => line.trimEnd())
    const body = this.body(value, comments)
    // Markdown would read a table directly under a quote as part of it.
    const blocks = [[label(name).trimEnd()], quoteOf(comments), body].filter((lines) => lines.length > 0)
    const isLoose = body[0]?.startsWith('|') || body.includes('')
    return blocks.flatMap((lines, index) => (isLoose && index > 0 ? ['', ...lines] : lines))
  }

  element(value: Value, comments?: Comments): string[] {
    if (!isBlock(value) && value !== '') return [this.scalar(value, 'item'), ...quoteOf(comments)]
    const inner = new Writer(this.style, true)
    if (!this.style.isCompact || !isPlainObject(value)) return [...inner.body(value, comments), ...quoteOf(comments)]
    return Object.entries(value as ValueMap).flatMap(([key, one], index, all) => {
      const gap = isBlock(one) && index < all.length - 1 ? [''] : []
      return [...inner.pair(key, one, undefined, false), ...gap]
    })
  }

  scalar(value: Value, place: 'value' | 'item'): string {
    if (typeof value !== 'string') return JSON.stringify(value)
    const { values, hasVariables } = this.style
    const text = hasVariables ? escapeVariables(value) : value
    // Among numbers or booleans, a bare 4.90 or "no" would look like a slip.
    const mayMislead = values !== 'string' && (place === 'item' || this.isInList) && looksTyped(text)
    return mayMislead ? codeSpan(text) : writeText(text, place, values)
  }
}
