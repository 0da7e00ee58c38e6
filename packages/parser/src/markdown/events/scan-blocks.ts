import { columnAt, skipIndent } from '../../base/source/span.ts'
import type { BlockEvent, LeafType } from './event.ts'
import { LineCursor } from './line-cursor.ts'
import {
  ATX_HEADING,
  CLOSING_FENCE,
  cellDividers,
  countDelimiterCells,
  countHeaderCells,
  type HtmlKind,
  htmlKind,
  isDashAndWord,
  isThematicBreak,
  listMarkerEnd,
  matchEnd,
  mayStartDelimiterRow,
  OPENING_FENCE,
  SETEXT_UNDERLINE,
} from './scan-leaves.ts'

/** The characters that can start anything but a paragraph or a table. */
const BLOCK_START = /[-+*_=#`~<>\d]/y
const CODE_INDENT = 4
const BATCH_SIZE = 200

interface OpenItem {
  marker: BlockEvent
  /** The column at which the item's content starts. */
  column: number
}

/**
 * Emits the events that micromark would, line by line from `from`. Returns the offset at which it stopped, which is
 * the end of the text or the start of a top-level block that micromark must read.
 */
export function scanBlocks(text: string, from: number, onEvents: (events: BlockEvent[]) => void): number {
  return new BlockScanner(text, from, onEvents).scan()
}

/**
 * Each `read…` method returns `false` if only micromark can tell what the line means. `depth` is the number of open
 * list items that contain the line. As in CommonMark, a line is "lazy" if it is not indented under all open items.
 */
class BlockScanner {
  private readonly line: LineCursor
  private readonly onEvents: (events: BlockEvent[]) => void
  /** The events that are not emitted yet. Those after `committedCount` are dropped if the scanner gives up. */
  private events: BlockEvent[] = []
  private committedCount = 0
  private committedOffset: number
  private readonly items: OpenItem[] = []
  /** The paragraph, table or indented code that the next line may continue. */
  private leaf: BlockEvent | undefined

  constructor(text: string, from: number, onEvents: (events: BlockEvent[]) => void) {
    this.line = new LineCursor(text, from)
    this.onEvents = onEvents
    this.committedOffset = from
  }

  scan(): number {
    let isAfterBlank = true
    while (this.line.next()) {
      const isBlank = this.line.isBlank()
      if (isBlank) {
        this.closeAtBlankLine()
      } else if (!this.readLine(isAfterBlank)) {
        this.onEvents(this.events.slice(0, this.committedCount))
        return this.committedOffset
      }
      isAfterBlank = isBlank
    }
    this.close(0)
    this.onEvents(this.events)
    return this.line.text.length
  }

  private closeAtBlankLine(): void {
    if (this.leaf?.type === 'codeIndented') return
    this.close(this.items.length)
    // An item may start with one blank line, but not with two.
    const item = this.items.at(-1)
    if (item && item.marker === this.events.at(-1)) item.column = Number.POSITIVE_INFINITY
  }

  private readLine(isAfterBlank: boolean): boolean {
    const { items, leaf, line } = this
    let depth = 0
    while (line.column >= (items[depth]?.column ?? Number.POSITIVE_INFINITY)) depth++
    const isLazy = depth < items.length
    if (line.column - this.margin(depth) >= CODE_INDENT) return this.readIndentedLine(isLazy)

    if (leaf && leaf.type !== 'table' && !isLazy) {
      if (leaf.type !== 'paragraph' || !line.matches(SETEXT_UNDERLINE)) return this.readContent(depth, true)
      leaf.type = 'setextHeading'
      leaf.end = line.end
      this.close(depth)
      return true
    }
    if (depth === 0 && (isAfterBlank || (isLazy && this.itemMarkerEnd() >= 0))) this.commit()
    return this.readContent(depth, false)
  }

  private readIndentedLine(isLazy: boolean): boolean {
    const { leaf } = this
    if (isLazy && leaf?.type !== 'paragraph') return false
    if (leaf && leaf.type !== 'table') leaf.end = this.line.end
    else this.open('codeIndented', this.items.length)
    return true
  }

  /** Reads a line's list markers and the text after them. `interrupts` is set under a paragraph or indented code. */
  private readContent(outerDepth: number, interrupts: boolean): boolean {
    const { line } = this
    let depth = outerDepth
    for (let markerEnd = this.itemMarkerEnd(); markerEnd >= 0; markerEnd = this.itemMarkerEnd()) {
      const contentStart = skipIndent(line.text, markerEnd)
      if (interrupts && !this.canItemInterrupt(markerEnd, contentStart)) break
      if (!this.readItemMarker(depth, markerEnd, contentStart)) return false
      if (line.isBlank()) return true
      depth++
    }
    return this.readLeaf(depth)
  }

  /** micromark does not let an empty item, or a number other than 1, interrupt a paragraph or indented code. */
  private canItemInterrupt(markerEnd: number, contentStart: number): boolean {
    const { text, at, end } = this.line
    if (contentStart === end) return false
    const isBullet = markerEnd - at === 1
    return isBullet || (markerEnd - at === 2 && text[at] === '1')
  }

  /** Returns the end of the list marker at the cursor, or -1. */
  private itemMarkerEnd(): number {
    const { text, at, start } = this.line
    if (isDashAndWord(text, at)) return at + 1
    const end = listMarkerEnd(text, at)
    if (end !== at + 1) return end
    // After the same bullet on this line, the rest is known not to be a thematic break. This keeps `- - - …` linear.
    const previous = this.items.at(-1)?.marker.start ?? -1
    if (previous >= start && text[previous] === text[at]) return end
    return isThematicBreak(text, at) ? -1 : end
  }

  private readItemMarker(depth: number, markerEnd: number, contentStart: number): boolean {
    const { line } = this
    const markerColumn = line.column + markerEnd - line.at
    const isEmpty = contentStart === line.end
    const column = isEmpty ? markerColumn + 1 : columnAt(line.text, markerEnd, contentStart, markerColumn)
    if (column - markerColumn > CODE_INDENT) return false
    this.close(depth)
    const marker: BlockEvent = { kind: 'enter', type: 'listItem', start: line.at, end: markerEnd }
    this.events.push(marker)
    this.items.push({ marker, column })
    line.at = contentStart
    line.column = column
    return true
  }

  private readLeaf(depth: number): boolean {
    const { line } = this
    const { text, at } = line
    if (!line.matches(BLOCK_START)) return this.readText(depth)
    if (text[at] === '>') return false
    if (text[at] === '<') return this.readTagLine(depth)
    if (line.matches(ATX_HEADING)) return this.readOneLineBlock('atxHeading', depth)
    if (isThematicBreak(text, at)) return this.readOneLineBlock('thematicBreak', depth)
    if (line.matches(OPENING_FENCE)) return this.readFencedCode(depth)
    return this.readText(depth)
  }

  private readTagLine(depth: number): boolean {
    const { text, at, end } = this.line
    const kind = htmlKind(text, at, end)
    if (kind === undefined) return false
    if (kind === 'text') return this.readText(depth)
    if (kind.interrupts || this.leaf?.type !== 'paragraph') return this.readHtml(kind, depth)
    if (depth < this.items.length || this.delimiterCellsBelow(depth) > 0) return false
    return this.readText(depth)
  }

  /** Reads a line of a paragraph or of a table. */
  private readText(depth: number): boolean {
    const { leaf } = this
    const isLazy = depth < this.items.length
    if (leaf?.type === 'table' && !isLazy) return this.readRow(leaf)
    const columns = this.delimiterCellsBelow(depth)
    if (isLazy && leaf) {
      if (columns > 0 || this.delimiterCellsBelow(this.items.length) > 0) return false
    }
    if (columns > 0) return this.readTableHead(columns, depth)
    if (leaf?.type === 'paragraph') leaf.end = this.line.end
    else this.open('paragraph', depth)
    return true
  }

  private readOneLineBlock(type: LeafType, depth: number): true {
    this.open(type, depth)
    this.close(depth)
    return true
  }

  private readFencedCode(depth: number): true {
    const { line } = this
    const { text, at } = line
    const fenceLength = matchEnd(OPENING_FENCE, text, at) - at
    const code = this.open('codeFenced', depth)
    const margin = this.margin(depth)
    this.addFenceEvent()
    while (line.nextWithin(margin)) {
      code.end = line.end
      if (text[line.at] !== text[at] || line.column - margin >= CODE_INDENT) continue
      if (matchEnd(CLOSING_FENCE, text, line.at) - line.at >= fenceLength) {
        this.addFenceEvent()
        break
      }
    }
    this.close(depth)
    return true
  }

  private addFenceEvent(): void {
    this.events.push({ kind: 'exit', type: 'codeFencedFence', start: this.line.at, end: this.line.end })
  }

  private readHtml(kind: HtmlKind, depth: number): true {
    const { line } = this
    const html = this.open('htmlFlow', depth)
    while (!kind.end?.test(line.rest()) && line.nextWithin(this.margin(depth))) {
      if (!kind.end && line.isBlank()) break
      html.end = line.end
    }
    this.close(depth)
    return true
  }

  /** Returns the number of cells in the next line if it is a table's delimiter row, and otherwise 0. */
  private delimiterCellsBelow(depth: number): number {
    const { text, end } = this.line
    const at = skipIndent(text, end + 1)
    if (!mayStartDelimiterRow(text, at)) return 0
    const indent = columnAt(text, end + 1, at) - this.margin(depth)
    if (indent < 0 || indent >= CODE_INDENT) return 0
    return countDelimiterCells(text, at)
  }

  private readTableHead(columns: number, depth: number): boolean {
    if (countHeaderCells(this.line.rest()) !== columns) return false
    const table = this.open('table', depth)
    this.readRow(table)
    // The delimiter row has no event.
    this.line.next()
    table.end = this.line.end
    return true
  }

  private readRow(table: BlockEvent): true {
    const { text, at, end } = this.line
    // A copy of an array has no spare capacity, which saves memory in a long table.
    const dividers = cellDividers(text, at, end).slice()
    this.events.push({ kind: 'exit', type: 'tableRow', start: at, end, dividers })
    table.end = end
    return true
  }

  /** Returns the column at which content starts inside `depth` items. */
  private margin(depth: number): number {
    if (depth === 0) return 0
    return this.items[depth - 1]?.column ?? 0
  }

  private open(type: LeafType, depth: number): BlockEvent {
    this.close(depth)
    this.leaf = { kind: 'exit', type, start: this.line.at, end: this.line.end }
    return this.leaf
  }

  /** Ends the open leaf, and the items deeper than `depth`. */
  private close(depth: number): void {
    if (this.leaf) this.events.push(this.leaf)
    this.leaf = undefined
    while (this.items.length > depth) {
      const { start, end } = (this.items.pop() as OpenItem).marker
      this.events.push({ kind: 'exit', type: 'listItem', start, end })
    }
  }

  /** Makes all events before this line final. The line's meaning must not depend on the text before it. */
  private commit(): void {
    this.close(0)
    if (this.events.length > BATCH_SIZE) {
      this.onEvents(this.events)
      this.events = []
    }
    this.committedCount = this.events.length
    this.committedOffset = this.line.start
  }
}
