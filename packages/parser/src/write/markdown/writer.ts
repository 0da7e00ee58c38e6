import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { looksTyped } from '../../read/inline/lookalikes.ts'
import { readSource } from '../../resolve/read-source.ts'
import { escapeVariables, guardedFence, isLongText, needsGuards, writeText } from './inline.ts'
import { commentsOf, emptyNotes, hasComments, hasInnerComments, leadOf, type Notes } from './notes.ts'
import type { Style } from './style.ts'
import { writeTable } from './table.ts'

/** Below `###`, headings are harder to follow than nested lists. */
const DEEPEST_HEADING = 3
/** Unlike a backslash, it cannot become part of a value when the line below it is removed. */
export const HARD_BREAK = '  '
/** So many pairs may move above the first section. */
const MOST_MOVED = 2
const FENCE = /^ *(?:(?:[-+*]|\d+\.) +)*(`{3,})/
const STARTS_WITH_BLOCK = /^(?:[-+*] |\d+\. |```|\|)/

export function isFilled(value: Value): value is Value[] | ValueMap {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0
}

/** Whether the value takes lines of its own. */
export function isBlock(value: Value): boolean {
  return typeof value === 'string' ? isLongText(value) : isFilled(value)
}

/** Blocks of lines, with a blank line between them. */
export function apart(blocks: string[][]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines))
}

/** A blank line inside a fenced block spreads no list. */
function hasGap(lines: string[]): boolean {
  let fence: string | undefined
  return lines.some((line) => {
    fence = fence ? (line.trim() === fence ? undefined : fence) : FENCE.exec(line)?.[1]
    return line === '' && !fence
  })
}

/** The blocks of one item. As Prettier has it, they are all parted if any holds a blank line or is a table. */
function together(blocks: string[][]): string[] {
  return blocks.some((lines) => hasGap(lines) || lines[0]?.startsWith('|')) ? apart(blocks) : blocks.flat()
}

/** Each method gives lines; `section` gives blocks of lines, which blank lines will part. */
export class Writer {
  readonly style: Style
  readonly isInList: boolean
  /** A list's map may be written twice, and so would all that it holds, at every level. */
  readonly #bodies = new WeakMap<object, string[]>()
  #inList: Writer | undefined

  constructor(style: Style, isInList = false) {
    this.style = style
    this.isInList = isInList
  }

  section(value: Value, level: number, notes?: Notes): string[][] {
    const table = level > 1 ? this.#table(value, notes) : undefined
    if (table || !isFilled(value) || Array.isArray(value) || level >= DEEPEST_HEADING)
      return [table ?? this.body(value, notes)]
    // No pair can follow a subsection. At the top a few plain pairs move up; otherwise the order is kept.
    const entries = Object.entries(value)
    const firstBlock = entries.findIndex(([, inner]) => isBlock(inner))
    const moved = entries.filter(([, inner], index) => index > firstBlock && !isBlock(inner))
    const mayMove = moved.length <= MOST_MOVED && !moved.some(([key]) => hasComments(notes?.inner.get(key)))
    const lastPair = level === 1 && mayMove ? -1 : entries.findLastIndex(([, inner]) => !isBlock(inner))
    const isPair = ([, inner]: [string, Value], index: number): boolean => index <= lastPair || !isBlock(inner)
    const sections = entries.flatMap(([key, inner], index) => {
      if (isPair([key, inner], index)) return []
      const own = notes?.inner.get(key)
      const { italics, quote } = commentsOf(own, true)
      return [
        [`${'#'.repeat(level + 1)} ${this.style.spell(key, 'heading')}${italics}`],
        quote,
        ...this.section(inner, level + 1, own),
      ]
    })
    return [this.items(entries.filter(isPair), notes), ...sections]
  }

  body(value: Value, notes?: Notes): string[] {
    if (!isFilled(value)) return typeof value === 'string' ? guardedFence(value) : []
    const lines =
      this.#bodies.get(value) ??
      this.#table(value, notes) ??
      (Array.isArray(value) ? this.#list(value, notes) : this.items(Object.entries(value), notes))
    this.#bodies.set(value, lines)
    return lines
  }

  items(entries: [string | number, Value][], notes?: Notes): string[] {
    let isAfterGap = false
    return entries.flatMap(([key, value], index) => {
      const { lead, ...own } = notes?.inner.get(key) ?? emptyNotes()
      const lines = this.item(typeof key === 'string' ? this.pair(key, value, own) : this.element(value))
      // Prettier puts a blank line after an item that holds one.
      const gap = index > 0 && (isAfterGap || lead) ? [''] : []
      isAfterGap = hasGap(lines)
      return [...gap, ...apart([...leadOf(lead), lines])]
    })
  }

  /** Makes an item of some lines. Only what stands under a lone label may be indented further than its text. */
  item(lines: string[], marker = `${this.style.bullet} `): string[] {
    const isLabel = lines[0]?.replaceAll('*', '').endsWith(':') && !STARTS_WITH_BLOCK.test(lines[0])
    const margin = ' '.repeat(Math.max(marker.length, isLabel ? this.style.indent : 0))
    return lines.map((line, at) => (at === 0 ? marker + line : line && margin + line))
  }

  /** With `isItem` off, it is a line of a paragraph, which has no checkbox. */
  pair(key: string, value: Value, notes?: Notes, isItem = true): string[] {
    const { line, quote, body } = this.#pairParts(key, value, notes, isItem)
    return together([[line], quote, body])
  }

  /** One more element of a list that is there already. */
  element(value: Value): string[] {
    return this.style.isCompact && isPlainObject(value) && isFilled(value)
      ? this.#compact(value as ValueMap)
      : this.#bare(value)
  }

  scalar(value: Value, place: 'value' | 'item', notes?: Notes): string {
    if (typeof value !== 'string') return notes?.spelling ?? JSON.stringify(value)
    const { values, hasVariables } = this.style
    const text = hasVariables ? escapeVariables(value) : value
    // Among numbers or booleans, a bare 4.90 or "no" would look like a slip.
    const mayMislead = values !== 'string' && (place === 'item' || this.isInList) && looksTyped(text)
    return mayMislead ? codeSpan(text) : writeText(text, place, values)
  }

  get #inner(): Writer {
    this.#inList ??= this.isInList ? this : new Writer(this.style, true)
    return this.#inList
  }

  #table(value: Value, notes: Notes | undefined): string[] | undefined {
    if (!isFilled(value) || hasInnerComments(notes)) return undefined
    return writeTable(value, this.style, (cell, row, column) =>
      this.scalar(cell, 'value', notes?.inner.get(row)?.inner.get(column)),
    )
  }

  #pairParts(
    key: string,
    value: Value,
    notes: Notes | undefined,
    isItem: boolean,
  ): { line: string; quote: string[]; body: string[] } {
    const { spell, label, usesBoxes, values } = this.style
    const name = spell(key, 'key')
    const { italics, quote } = commentsOf(notes, takesItalics(value))
    const isBox = values === 'string' ? value === 'true' || value === 'false' : typeof value === 'boolean'
    if (isBox && usesBoxes && isItem)
      return { line: `[${String(value) === 'true' ? 'x' : ' '}] ${name}${italics}`, quote, body: [] }
    const text = isBlock(value) ? '' : this.scalar(value, 'value', notes)
    return {
      line: (label(name) + text).trimEnd() + italics,
      quote,
      body: isBlock(value) ? this.body(value, notes) : [],
    }
  }

  /** An element's comment stands above it. A list whose elements start with blocks is numbered, to spare double bullets. */
  #list(values: Value[], notes: Notes | undefined): string[] {
    const forms = values.map((value, index) => this.#compactIfSound(value, notes?.inner.get(index)))
    const maps = values.filter((_, index) => forms[index]).map((value) => Object.keys(value ?? {}))
    // A map of one pair is a pair, unless other maps show what it is.
    const takesSingles = maps.some(({ length }) => length > 1)
    const elements = values.map((value, index) => {
      const own = notes?.inner.get(index)
      const compact = takesSingles || Object.keys(value ?? {}).length > 1 ? forms[index] : undefined
      const isInline = isInlineElement(value)
      const { italics, quote } = commentsOf(own, isInline && takesItalics(value))
      return {
        quote,
        isBare: !compact && isFilled(value),
        lines: compact ?? (isInline ? [this.scalar(value, 'item', own) + italics] : this.#bare(value, own)),
      }
    })
    const isNumbered = elements.some(({ isBare }) => isBare)
    return elements.flatMap(({ quote, lines }, index) => {
      const gap = index > 0 && (quote.length > 0 || hasGap(elements[index - 1]?.lines ?? [])) ? [''] : []
      return [...gap, ...apart([quote, this.item(lines, isNumbered ? `${index + 1}. ` : undefined)])]
    })
  }

  #bare(value: Value, notes?: Notes): string[] {
    return isInlineElement(value) ? [this.scalar(value, 'item')] : this.#inner.body(value, notes)
  }

  /**
   * Each pair but a paragraph's last ends in a hard break, so that the page shows it on a line of its own.
   *
   *     - name: web
   *       ports:
   *       - 80
   */
  #compact(map: ValueMap, notes?: Notes): string[] {
    const blocks: string[][] = [[]]
    let isLoose = false
    for (const [key, value] of Object.entries(map)) {
      const { line, quote, body } = this.#inner.#pairParts(key, value, notes?.inner.get(key), false)
      // Text directly under a quote or a list would be more of that.
      isLoose ||= quote.length > 0 || (blocks.length > 1 && blocks.at(-1)?.length === 0)
      if (quote.length > 0) blocks.push(quote, [])
      const paragraph = blocks.at(-1) ?? []
      paragraph.push(...paragraph.splice(-1).map((last) => last + HARD_BREAK), line)
      if (body.length > 0) blocks.push(body, [])
    }
    return isLoose ? apart(blocks) : together(blocks.filter(({ length }) => length > 0))
  }

  /** That form has too many conditions to list, so it is read back. */
  #compactIfSound(value: Value, notes: Notes | undefined): string[] | undefined {
    if (!isPlainObject(value) || !isFilled(value)) return undefined
    const names = Object.keys(value)
    if (names.length === 1)
      return this.#inner.pair(names[0] ?? '', Object.values(value)[0] as Value, notes?.inner.get(names[0] ?? ''))
    const lines = this.#compact(value as ValueMap, notes)
    const { root, reporter } = readSource(this.item(lines).join('\n'), { values: this.style.values }, { isTrial: true })
    const read = root.elements?.length === 1 ? root.elements[0]?.entries : undefined
    const isSame =
      read?.length === names.length &&
      read.every(({ node }, index) => isShapedAs(node.value, Object.values(value)[index] as Value))
    return isSame && reporter.findings.length === 0 ? lines : undefined
  }
}

/** Keys may be spelt otherwise, and variables escaped, so only kinds and sizes are compared. */
function isShapedAs(read: Value, wanted: Value): boolean {
  if (!isFilled(read) || !isFilled(wanted)) return !isFilled(read) && !isFilled(wanted) && typeof read === typeof wanted
  return Array.isArray(read) === Array.isArray(wanted) && Object.keys(read).length === Object.keys(wanted).length
}

/** After an empty value they would look like the value, and after a dash like more of it. */
function takesItalics(value: Value): boolean {
  return typeof value !== 'string' || !/^$|[-–—]$/.test(value)
}

/** A comment at an item's start would switch it off, so a fence that needs one cannot be an element. */
function isInlineElement(value: Value): boolean {
  return typeof value === 'string' && needsGuards(value) ? true : !isBlock(value) && value !== ''
}
