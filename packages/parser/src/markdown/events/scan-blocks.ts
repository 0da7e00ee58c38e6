import { COLON, DASH, DIGIT_NINE, PIPE, SPACE } from '../../base/source/character-codes.ts'
import { columnAt, lineEnd, skipIndent } from '../../base/source/span.ts'
import type { BlockEvent, LeafType } from './event.ts'
import {
  ATX_HEADING,
  CLOSING_FENCE,
  cellDividers,
  delimiterCells,
  type HtmlKind,
  htmlKind,
  ITEM_MARKER,
  isThematicBreak,
  matchEnd,
  OPENING_FENCE,
  SETEXT_UNDERLINE,
} from './scan-leaves.ts'

/** The characters that can start anything but a paragraph or a table. */
const BLOCK_START = /[-+*_=#`~<>\d]/y

const BATCH = 200

interface OpenItem {
  marker: BlockEvent
  /** The column at which the item's content starts. */
  column: number
}

/**
 * Emits the events that micromark would, line by line from `from`, for as long as it is sure. Returns where it
 * stopped: the text's end, or the start of a top-level block that micromark must read.
 */
export function scanBlocks(text: string, from: number, take: (events: BlockEvent[]) => void): number {
  return new BlockScanner(text, from, take).scan()
}

class BlockScanner {
  readonly text: string
  readonly take: (events: BlockEvent[]) => void
  /** The events that are not handed over yet. Those after `sureCount` are dropped if the scanner gives up. */
  events: BlockEvent[] = []
  sureCount = 0
  sureUpTo: number
  readonly items: OpenItem[] = []
  /** The paragraph, table or indented code that the next line may continue. */
  leaf: BlockEvent | undefined
  /** The current line: its start and end, and the offset and column of its first unread character. */
  start = 0
  end: number
  at = 0
  column = 0

  constructor(text: string, from: number, take: (events: BlockEvent[]) => void) {
    this.text = text
    this.take = take
    this.sureUpTo = from
    this.end = from - 1
  }

  scan(): number {
    let afterBlank = true
    while (this.nextLine()) {
      const blank = this.at === this.end
      if (blank) this.blankLine()
      else if (!this.line(afterBlank)) {
        this.take(this.events.slice(0, this.sureCount))
        return this.sureUpTo
      }
      afterBlank = blank
    }
    this.close(0)
    this.take(this.events)
    return this.text.length
  }

  nextLine(): boolean {
    if (this.end >= this.text.length) return false
    this.start = this.end + 1
    this.at = skipIndent(this.text, this.start)
    this.end = lineEnd(this.text, this.at)
    this.column = columnAt(this.text, this.start, this.at)
    return true
  }

  blankLine(): void {
    if (this.leaf?.type !== 'codeIndented') this.close(this.items.length)
    // An item may start with one blank line, but not with two.
    const item = this.items.at(-1)
    if (item && !this.leaf && item.marker === this.events.at(-1)) item.column = Number.POSITIVE_INFINITY
  }

  /** Reads a line that is not blank. Returns whether it is sure. */
  line(afterBlank: boolean): boolean {
    const { items, leaf } = this
    let depth = 0
    while (this.column >= (items[depth]?.column ?? Number.POSITIVE_INFINITY)) depth++
    const lazy = depth < items.length
    if (this.column - this.margin(depth) >= 4) return this.indentedLine(lazy)

    // micromark forbids empty items, and numbers other than 1, where they would interrupt a paragraph or indented code.
    const interrupts = !lazy && leaf !== undefined && leaf.type !== 'table'
    if (interrupts && leaf.type === 'paragraph' && this.is(SETEXT_UNDERLINE)) {
      leaf.type = 'setextHeading'
      leaf.end = this.end
      this.close(depth)
      return true
    }
    if (depth === 0 && !interrupts && (afterBlank || (lazy && this.itemMarkerEnd() >= 0))) this.commit()

    for (let markerEnd = this.itemMarkerEnd(); markerEnd >= 0; markerEnd = this.itemMarkerEnd()) {
      const content = skipIndent(this.text, markerEnd)
      const isFirstNumber = markerEnd - this.at === 2 && this.text[this.at] === '1'
      if (interrupts && (content === this.end || (markerEnd - this.at > 1 && !isFirstNumber))) break
      if (!this.openItem(depth++, markerEnd, content)) return false
      if (content === this.end) return true
    }
    return this.leafLine(depth)
  }

  indentedLine(lazy: boolean): boolean {
    const { leaf } = this
    if (lazy && leaf?.type !== 'paragraph') return false
    if (leaf && leaf.type !== 'table') leaf.end = this.end
    else this.open('codeIndented', this.items.length)
    return true
  }

  itemMarkerEnd(): number {
    const { text, at } = this
    // Most lines are a dash and a word.
    if (text.charCodeAt(at) === DASH && text.charCodeAt(at + 1) === SPACE && text.charCodeAt(at + 2) > DIGIT_NINE)
      return at + 1
    // No list marker starts with a later character.
    const end = text.charCodeAt(at) > DIGIT_NINE ? -1 : matchEnd(ITEM_MARKER, text, at)
    if (end !== at + 1) return end
    // After a like bullet on this line the rest is known to be no rule, which keeps "- - - …" linear.
    const previous = this.items.at(-1)?.marker.start ?? -1
    const known = previous >= this.start && text[previous] === text[at]
    return !known && isThematicBreak(text, at) ? -1 : end
  }

  openItem(depth: number, markerEnd: number, content: number): boolean {
    const markerColumn = this.column + markerEnd - this.at
    const column = content === this.end ? markerColumn + 1 : columnAt(this.text, markerEnd, content, markerColumn)
    if (column - markerColumn > 4) return false
    this.close(depth)
    const marker: BlockEvent = { kind: 'enter', type: 'listItem', start: this.at, end: markerEnd }
    this.events.push(marker)
    this.items.push({ marker, column })
    this.at = content
    this.column = column
    return true
  }

  leafLine(depth: number): boolean {
    const { text, at, leaf } = this
    const lazy = depth < this.items.length
    if (this.is(BLOCK_START)) {
      if (text[at] === '>') return false
      if (this.is(ATX_HEADING)) return this.oneLine('atxHeading', depth)
      if (isThematicBreak(text, at)) return this.oneLine('thematicBreak', depth)
      if (this.is(OPENING_FENCE)) return this.fence(depth)
      const html = text[at] === '<' ? htmlKind(text, at, this.end) : 'text'
      if (html === undefined) return false
      if (html !== 'text') {
        if (html.interrupts || leaf?.type !== 'paragraph') return this.html(html, depth)
        if (lazy || this.delimiterCellsBelow(depth) > 0) return false
      }
    }
    if (leaf?.type === 'table' && !lazy) return this.row(leaf)
    const columns = this.delimiterCellsBelow(depth)
    if (lazy && leaf && (columns > 0 || this.delimiterCellsBelow(this.items.length) > 0)) return false
    if (columns > 0) return this.table(columns, depth)
    if (leaf?.type === 'paragraph') leaf.end = this.end
    else this.open('paragraph', depth)
    return true
  }

  oneLine(type: LeafType, depth: number): true {
    this.open(type, depth)
    this.close(depth)
    return true
  }

  fence(depth: number): true {
    const { text, at } = this
    const length = matchEnd(OPENING_FENCE, text, at) - at
    const code = this.open('codeFenced', depth)
    this.emit('codeFencedFence', at, this.end)
    while (this.nextLineIn(depth)) {
      code.end = this.end
      const closes = text[this.at] === text[at] && matchEnd(CLOSING_FENCE, text, this.at) - this.at >= length
      if (closes && this.column - this.margin(depth) < 4) {
        this.emit('codeFencedFence', this.at, this.end)
        break
      }
    }
    this.close(depth)
    return true
  }

  html({ end }: HtmlKind, depth: number): true {
    const html = this.open('htmlFlow', depth)
    while (!end?.test(this.text.slice(this.at, this.end)) && this.nextLineIn(depth)) {
      if (!end && this.at === this.end) break
      html.end = this.end
    }
    this.close(depth)
    return true
  }

  delimiterCellsBelow(depth: number): number {
    const { text, end } = this
    const at = skipIndent(text, end + 1)
    const code = text.charCodeAt(at)
    // A delimiter row starts with "|", ":" or a "-" that is no bullet.
    if (code !== PIPE && code !== COLON && (code !== DASH || text.charCodeAt(at + 1) === SPACE)) return 0
    const indent = columnAt(text, end + 1, at) - this.margin(depth)
    return indent >= 0 && indent < 4 ? delimiterCells(text, at) : 0
  }

  table(columns: number, depth: number): boolean {
    const header = this.text.slice(this.at, this.end).replace(/[ \t]$/, '')
    const dividers = cellDividers(header, 0, header.length)
    const outer = Number(dividers[0] === 0) + Number(skipIndent(header, (dividers.at(-1) ?? -1) + 1) === header.length)
    if (dividers.length + 1 - outer !== columns) return false
    const table = this.open('table', depth)
    this.row(table)
    this.nextLine()
    table.end = this.end
    return true
  }

  row(table: BlockEvent): true {
    const { at: start, end } = this
    // The copy has no spare room, which counts in a long table.
    const dividers = cellDividers(this.text, start, end).slice()
    this.events.push({ kind: 'exit', type: 'tableRow', start, end, dividers })
    table.end = this.end
    return true
  }

  /** Moves to the next line if it is blank or lies inside the innermost of `depth` items. */
  nextLineIn(depth: number): boolean {
    const { end } = this
    if (!this.nextLine()) return false
    if (this.at === this.end || this.column >= this.margin(depth)) return true
    this.end = end
    return false
  }

  is(pattern: RegExp): boolean {
    return matchEnd(pattern, this.text, this.at) >= 0
  }

  margin(depth: number): number {
    return depth === 0 ? 0 : (this.items[depth - 1]?.column ?? 0)
  }

  emit(type: LeafType, start: number, end: number): void {
    this.events.push({ kind: 'exit', type, start, end })
  }

  open(type: LeafType, depth: number): BlockEvent {
    this.close(depth)
    this.leaf = { kind: 'exit', type, start: this.at, end: this.end }
    return this.leaf
  }

  /** Ends the open leaf, and the items deeper than `depth`. */
  close(depth: number): void {
    if (this.leaf) this.events.push(this.leaf)
    this.leaf = undefined
    while (this.items.length > depth) {
      const { start, end } = (this.items.pop() as OpenItem).marker
      this.events.push({ kind: 'exit', type: 'listItem', start, end })
    }
  }

  /** Settles everything before this line, which reads the same whatever came before it. */
  commit(): void {
    this.close(0)
    if (this.events.length > BATCH) {
      this.take(this.events)
      this.events = []
    }
    this.sureCount = this.events.length
    this.sureUpTo = this.start
  }
}
