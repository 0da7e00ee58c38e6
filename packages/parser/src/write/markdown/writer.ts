import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { looksTyped } from '../../read/inline/lookalikes.ts'
import { elementsOf } from '../../read/model/value-node.ts'
import { readSource } from '../../resolve/read-source.ts'
import { escapeVariables, guardedFence, needsGuards, writeText } from './inline.ts'
import { commentsOf, emptyNotes, hasComments, hasInnerComments, leadOf, type Notes } from './notes.ts'
import { hasChildren, isBlock } from './shape.ts'
import type { Style } from './style.ts'
import { writeTable } from './table.ts'

/** Below `###`, headings are harder to follow than nested lists. */
const MAX_HEADING_LEVEL = 3
/** Unlike a backslash, it cannot become part of a value when the line below it is removed. */
export const HARD_BREAK = '  '
/** At most this many pairs are moved above the first section. */
const MAX_MOVED_PAIRS = 2
/** Matches the opening of a fenced block after any list markers, and captures its backticks. */
const FENCE = /^ *(?:(?:[-+*]|\d+\.) +)*(`{3,})/
/** Matches a line that starts a list item, a fenced block or a table. */
const STARTS_WITH_BLOCK = /^(?:[-+*] |\d+\. |```|\|)/

/** Joins blocks of lines with a blank line between them, and skips empty blocks. */
export function joinBlocks(blocks: string[][]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines))
}

/** Looks for a blank line outside fenced blocks, which makes a list loose. */
function hasBlankLine(lines: string[]): boolean {
  let fence: string | undefined
  for (const line of lines) {
    if (fence) {
      if (line.trim() === fence) fence = undefined
    } else if (line === '') {
      return true
    } else {
      fence = FENCE.exec(line)?.[1]
    }
  }
  return false
}

/** Joins the blocks of one item. Like Prettier, it separates them all if one has a blank line or is a table. */
function joinItemBlocks(blocks: string[][]): string[] {
  return blocks.some((lines) => hasBlankLine(lines) || lines[0]?.startsWith('|')) ? joinBlocks(blocks) : blocks.flat()
}

/** Writes values as lines of Markdown. Only `section` returns blocks of lines, which the caller joins. */
export class Writer {
  readonly style: Style
  readonly isInList: boolean
  /** A map in a list may be written twice. Without this cache, the work would double at every level. */
  readonly #bodies = new WeakMap<object, string[]>()
  #inList: Writer | undefined

  constructor(style: Style, isInList = false) {
    this.style = style
    this.isInList = isInList
  }

  section(value: Value, level: number, notes?: Notes): string[][] {
    const table = level > 1 ? this.#table(value, notes) : undefined
    if (table) return [table]
    if (!hasChildren(value) || Array.isArray(value) || level >= MAX_HEADING_LEVEL) return [this.body(value, notes)]

    const { pairs, subsections } = splitSection(Object.entries(value), level, notes)
    const blocks = subsections.flatMap(([key, child]) => {
      const childNotes = notes?.children.get(key)
      const { italics, quote } = commentsOf(childNotes, true)
      const heading = `${'#'.repeat(level + 1)} ${this.style.writeKey(key, 'heading')}${italics}`
      return [[heading], quote, ...this.section(child, level + 1, childNotes)]
    })
    return [this.items(pairs, notes), ...blocks]
  }

  /** Writes the lines below a key or a heading. */
  body(value: Value, notes?: Notes): string[] {
    if (typeof value === 'string') return guardedFence(value)
    if (!hasChildren(value)) return []
    let lines = this.#bodies.get(value) ?? this.#table(value, notes)
    if (!lines) lines = Array.isArray(value) ? this.#list(value, notes) : this.items(Object.entries(value), notes)
    this.#bodies.set(value, lines)
    return lines
  }

  items(entries: [string | number, Value][], notes?: Notes): string[] {
    let isAfterGap = false
    return entries.flatMap(([key, value], index) => {
      const { lead, ...own } = notes?.children.get(key) ?? emptyNotes()
      const lines = this.item(typeof key === 'string' ? this.pair(key, value, own) : this.element(value))
      // Prettier puts a blank line after an item that holds one.
      const gap = index > 0 && (isAfterGap || lead) ? [''] : []
      isAfterGap = hasBlankLine(lines)
      return [...gap, ...joinBlocks([...leadOf(lead), lines])]
    })
  }

  /** Turns lines into a list item. Only the lines below a lone label may be indented further than its text. */
  item(lines: string[], marker = `${this.style.bullet} `): string[] {
    const isLabel = lines[0]?.replaceAll('*', '').endsWith(':') && !STARTS_WITH_BLOCK.test(lines[0])
    const margin = ' '.repeat(Math.max(marker.length, isLabel ? this.style.indent : 0))
    return lines.map((line, index) => {
      if (index === 0) return marker + line
      return line === '' ? line : margin + line
    })
  }

  /** Writes a key and its value. If `isItem` is false, it is a line of a paragraph, which cannot have a checkbox. */
  pair(key: string, value: Value, notes?: Notes, isItem = true): string[] {
    const { line, quote, body } = this.#pairParts(key, value, notes, isItem)
    return joinItemBlocks([[line], quote, body])
  }

  /** Writes one more element for an existing list. */
  element(value: Value): string[] {
    if (this.style.isCompact && isPlainObject(value) && hasChildren(value)) return this.#compact(value as ValueMap)
    return this.#expanded(value)
  }

  scalar(value: Value, position: 'value' | 'item', notes?: Notes): string {
    if (typeof value !== 'string') return notes?.spelling ?? JSON.stringify(value)
    const { values, hasVariables } = this.style
    const text = hasVariables ? escapeVariables(value) : value
    // Among numbers or booleans, a bare 4.90 or "no" would look like a mistake.
    const mayMislead = values !== 'string' && (position === 'item' || this.isInList) && looksTyped(text)
    return mayMislead ? codeSpan(text) : writeText(text, position, values)
  }

  get #listWriter(): Writer {
    this.#inList ??= this.isInList ? this : new Writer(this.style, true)
    return this.#inList
  }

  #table(value: Value, notes: Notes | undefined): string[] | undefined {
    if (!hasChildren(value) || hasInnerComments(notes)) return undefined
    return writeTable(value, this.style, (cell, row, column) =>
      this.scalar(cell, 'value', notes?.children.get(row)?.children.get(column)),
    )
  }

  #pairParts(
    key: string,
    value: Value,
    notes: Notes | undefined,
    isItem: boolean,
  ): { line: string; quote: string[]; body: string[] } {
    const { writeKey, writeLabel, usesCheckboxes, values } = this.style
    const name = writeKey(key, 'key')
    const { italics, quote } = commentsOf(notes, takesItalics(value))
    const isBoolean = values === 'string' ? value === 'true' || value === 'false' : typeof value === 'boolean'
    if (isBoolean && usesCheckboxes && isItem) {
      const checkbox = String(value) === 'true' ? '[x]' : '[ ]'
      return { line: `${checkbox} ${name}${italics}`, quote, body: [] }
    }
    if (isBlock(value)) return { line: writeLabel(name).trimEnd() + italics, quote, body: this.body(value, notes) }
    const line = writeLabel(name) + this.scalar(value, 'value', notes)
    return { line: line.trimEnd() + italics, quote, body: [] }
  }

  /** An element's comment is above it. A list is numbered if an element starts with a block, to avoid double bullets. */
  #list(values: Value[], notes: Notes | undefined): string[] {
    const forms = values.map((value, index) => this.#tryCompact(value, notes?.children.get(index)))
    const maps = values.filter((_, index) => forms[index]).map((value) => Object.keys(value ?? {}))
    // A map of one pair is a pair, unless other maps show what it is.
    const hasLargerMap = maps.some(({ length }) => length > 1)
    const elements = values.map((value, index) => {
      const own = notes?.children.get(index)
      const compact = forms[index]
      const isInline = isInlineElement(value)
      const { italics, quote } = commentsOf(own, isInline && takesItalics(value))
      if (compact && (hasLargerMap || Object.keys(value ?? {}).length > 1))
        return { quote, isExpanded: false, lines: compact }
      const lines = isInline ? [this.scalar(value, 'item', own) + italics] : this.#expanded(value, own)
      return { quote, isExpanded: hasChildren(value), lines }
    })
    const isNumbered = elements.some(({ isExpanded }) => isExpanded)
    return elements.flatMap(({ quote, lines }, index) => {
      const gap = index > 0 && (quote.length > 0 || hasBlankLine(elements[index - 1]?.lines ?? [])) ? [''] : []
      return [...gap, ...joinBlocks([quote, this.item(lines, isNumbered ? `${index + 1}. ` : undefined)])]
    })
  }

  #expanded(value: Value, notes?: Notes): string[] {
    return isInlineElement(value) ? [this.scalar(value, 'item')] : this.#listWriter.body(value, notes)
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
      const { line, quote, body } = this.#listWriter.#pairParts(key, value, notes?.children.get(key), false)
      // Text directly under a quote or a list would be more of that.
      isLoose ||= quote.length > 0 || (blocks.length > 1 && blocks.at(-1)?.length === 0)
      if (quote.length > 0) blocks.push(quote, [])
      const paragraph = blocks.at(-1) ?? []
      const previous = paragraph.pop()
      if (previous !== undefined) paragraph.push(previous + HARD_BREAK)
      paragraph.push(line)
      if (body.length > 0) blocks.push(body, [])
    }
    return isLoose ? joinBlocks(blocks) : joinItemBlocks(blocks.filter(({ length }) => length > 0))
  }

  /** Returns the compact form if it reads back correctly. Its conditions are too many to check one by one. */
  #tryCompact(value: Value, notes: Notes | undefined): string[] | undefined {
    if (!isPlainObject(value) || !hasChildren(value)) return undefined
    const map = value as ValueMap
    const [first, second] = Object.entries(map)
    if (first && !second) {
      const [key, child] = first
      return this.#listWriter.pair(key, child, notes?.children.get(key))
    }
    const lines = this.#compact(map, notes)
    return readsAsMap(this.item(lines), map, this.style) ? lines : undefined
  }
}

type MapEntry = [key: string, value: Value]

/** No pair can follow a subsection. At the top level a few plain pairs may move up, and otherwise the order is kept. */
function splitSection(
  entries: MapEntry[],
  level: number,
  notes: Notes | undefined,
): { pairs: MapEntry[]; subsections: MapEntry[] } {
  const blocks = entries.filter(([, value]) => isBlock(value))
  const firstBlock = entries.findIndex(([, value]) => isBlock(value))
  const latePairs = entries.slice(firstBlock + 1).filter(([, value]) => !isBlock(value))
  const canMove =
    latePairs.length <= MAX_MOVED_PAIRS && !latePairs.some(([key]) => hasComments(notes?.children.get(key)))
  if (level === 1 && canMove) return { pairs: entries.filter(([, value]) => !isBlock(value)), subsections: blocks }

  const pairCount = entries.findLastIndex(([, value]) => !isBlock(value)) + 1
  return { pairs: entries.slice(0, pairCount), subsections: entries.slice(pairCount) }
}

/** Checks whether a list item parses without diagnostics, as one map with the expected shape. */
function readsAsMap(item: string[], expected: ValueMap, style: Style): boolean {
  const { root, reporter } = readSource(item.join('\n'), { values: style.values }, { isTrial: true })
  const [element, another] = elementsOf(root)
  if (element?.kind !== 'map' || another || reporter.findings.length > 0) return false
  const values = Object.values(expected)
  if (element.entries.length !== values.length) return false
  return element.entries.every((entry, index) => hasSameShape(entry.node.value, values[index] ?? null))
}

/** Keys may be spelled differently and variables may be escaped, so only kinds and sizes are compared. */
function hasSameShape(actual: Value, expected: Value): boolean {
  if (hasChildren(actual) && hasChildren(expected)) {
    return (
      Array.isArray(actual) === Array.isArray(expected) && Object.keys(actual).length === Object.keys(expected).length
    )
  }
  if (hasChildren(actual) || hasChildren(expected)) return false
  return typeof actual === typeof expected
}

/** Italics would look like the value after an empty string, and like more of the value after a dash. */
function takesItalics(value: Value): boolean {
  return typeof value !== 'string' || !/^$|[-–—]$/.test(value)
}

/** A comment at an item's start would switch it off, so a fence that needs one cannot be an element. */
function isInlineElement(value: Value): boolean {
  if (typeof value === 'string' && needsGuards(value)) return true
  return !isBlock(value) && value !== ''
}
