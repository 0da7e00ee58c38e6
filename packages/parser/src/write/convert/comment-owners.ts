import { skipIndent } from '../../base/source/span.ts'
import { emptyNotes, type Notes } from '../markdown/notes.ts'
import { type CommentBlock, commentBlocksOf } from './comment-blocks.ts'
import type { DataPath, ForeignSource, ValueLocation } from './source.ts'
import { type SplitComment, splitLead } from './titles.ts'

/** An indent together with the dashes of YAML list items, such as `  - - `. */
const ITEM_INDENT = /[\t -]*/y
/** At most one line break, and then an indent with any dashes of YAML list items. */
const GAP_TO_NEXT_LINE = /^[ \t]*\n?[ \t]*(?:- +)*$/
/** A line that starts with `#` or `//`. */
const COMMENT_LINE = /^\s*(?:#|\/\/)/

/** Attaches each comment to the value that it describes. Only positions count, so the rules fit every language. */
export function notesOf(source: ForeignSource): Notes {
  return new CommentAttacher(source).attachAll()
}

/** Walks through the comments and the values of a source together, in the order of the text. */
class CommentAttacher {
  readonly #source: ForeignSource
  readonly #root = emptyNotes()
  /** The values in the order of the text. A parent comes before its children. */
  readonly #locations: ValueLocation[]
  /** The outermost value that ends on each line. */
  readonly #endingOnLine = new Map<number, ValueLocation>()
  /** The last value before the current comment and its ancestors, with the outermost first. */
  readonly #stack: ValueLocation[] = []
  /** The index of the first value after the current comment. */
  #nextIndex = 0

  constructor(source: ForeignSource) {
    this.#source = source
    this.#locations = source.locations.toSorted((a, b) => a.start - b.start || a.path.length - b.path.length)
    for (const location of this.#locations.toSorted((a, b) => b.path.length - a.path.length)) {
      this.#endingOnLine.set(this.#lineOf(location.end), location)
    }
  }

  attachAll(): Notes {
    for (const { path, text } of this.#source.spellings) {
      this.#notesAt(path).spelling = text
    }
    for (const block of commentBlocksOf(this.#source)) {
      const sameLine = this.#advanceTo(block)
      const owner = this.#findTrailingOwner(block, sameLine)
      if (owner) this.#attachTrailing(block, owner)
      else this.#attachStandalone(block)
    }
    return this.#root
  }

  /** Moves past the values that start before a comment, and returns those that start on its line. */
  #advanceTo(block: CommentBlock): ValueLocation[] {
    const sameLine: ValueLocation[] = []
    let location = this.#locations[this.#nextIndex]
    while (location && location.start < block.start) {
      while (this.#stack.length > 0 && this.#depth() >= location.path.length) {
        this.#stack.pop()
      }
      this.#stack.push(location)
      if (this.#lineOf(location.start) === this.#lineOf(block.start)) sameLine.push(location)
      this.#nextIndex++
      location = this.#locations[this.#nextIndex]
    }
    return sameLine
  }

  /** Finds the owner of a comment at the end of a line, as in `port: 80 # comment`. */
  #findTrailingOwner(block: CommentBlock, sameLine: ValueLocation[]): ValueLocation | undefined {
    const startsLine = skipIndent(this.#source.text, this.#lineStartOf(block.start)) >= block.start
    if (startsLine) return undefined
    const next = this.#locations[this.#nextIndex]
    if (next && this.#lineOf(next.start) === this.#lineOf(block.end)) return undefined

    // In `- name: a # comment`, the item and its first key start together, and the comment describes the key.
    const candidates = sameLine.filter((location, index) => sameLine[index + 1]?.start !== location.start)
    const completed = candidates.find((location) => location.end <= block.start)
    return completed ?? candidates.at(-1) ?? this.#endingOnLine.get(this.#lineOf(block.start))
  }

  #attachTrailing(block: CommentBlock, owner: ValueLocation): void {
    const notes = this.#notesAt(owner.path)
    if (block.lines.length === 1 && notes.beside === undefined) notes.beside = block.lines.join('').trim()
    else appendParagraph(notes.below, block.lines)
  }

  /** Attaches a comment that does not trail a value: to the file, to a value above it, or to the next value. */
  #attachStandalone(block: CommentBlock): void {
    const next = this.#locations[this.#nextIndex]
    if (!next) {
      this.#attachAfterLastValue(block)
      return
    }

    const { lead, rest } = this.#splitLead(block, next)
    const isFileHeader = this.#nextIndex === 0 && !GAP_TO_NEXT_LINE.test(this.#source.text.slice(block.end, next.start))
    if (isFileHeader) {
      appendParagraph(this.#root.above, block.lines)
      return
    }

    const owner = this.#findOwnerAbove(block, next, lead.length > 0)
    if (owner) {
      appendParagraph(this.#notesAt(owner.path).below, block.lines)
      return
    }

    const notes = this.#notesAt(next.path)
    if (lead.length > 0) notes.lead = [...(notes.lead ?? []), ...lead]
    if (rest.length > 0) appendParagraph(notes.above, rest)
  }

  #attachAfterLastValue(block: CommentBlock): void {
    if (this.#locations.length === 0) {
      appendParagraph(this.#root.above, block.lines)
      return
    }
    const owner = this.#findIndentedLessThan(this.#indentOf(block.start))
    appendParagraph(this.#notesAt(owner?.path ?? []).below, block.lines)
  }

  /** Finds the earlier value that a comment between two values describes, if it does not describe the next one. */
  #findOwnerAbove(block: CommentBlock, next: ValueLocation, hasLead: boolean): ValueLocation | undefined {
    const indent = this.#indentOf(block.start)
    const startsChildren = this.#isChild(next)
    // resources: {}
    //   # This comment is indented under the key above.
    const isIndented = !startsChildren && indent > this.#contentIndentOf(next)
    // resources: {}
    // # This comment touches the key above, and has a blank line below it.
    const touchesAbove = !this.#hasBlankAbove(block) && this.#hasBlankBelow(block.end)

    if (isIndented) return this.#findIndentedLessThan(touchesAbove ? indent + 1 : indent)
    if (!touchesAbove) return undefined
    // A title at the start of a map introduces the first keys, and does not describe the map.
    if (startsChildren && hasLead) return undefined
    return this.#findIndentedLessThan(indent + 1)
  }

  #findIndentedLessThan(indent: number): ValueLocation | undefined {
    return this.#stack.findLast((location) => this.#indentOf(location.start) < indent)
  }

  #splitLead(block: CommentBlock, next: ValueLocation): SplitComment {
    const key = next.path.at(-1)
    // A lead is written first, so it would jump ahead of a comment that the key already has.
    if (typeof key !== 'string' || this.#notesAt(next.path).above.length > 0) return { lead: [], rest: block.lines }
    return splitLead(block.lines, {
      key,
      isDetached: this.#hasBlankBelow(block.end),
      startsGroup: this.#hasBlankAbove(block) || this.#isChild(next),
      hasAdjacentKey: this.#hasAdjacentKey(next),
    })
  }

  /** Returns whether a sibling or a comment follows the next value with no blank line between them. */
  #hasAdjacentKey(next: ValueLocation): boolean {
    if (this.#hasBlankBelow(next.end)) return false
    if (this.#locations[this.#nextIndex + 1]?.path.length === next.path.length) return true
    const { text, lines } = this.#source
    const line = this.#lineOf(next.end)
    return COMMENT_LINE.test(text.slice(lines.endOf(line), lines.endOf(line + 1)))
  }

  /** Returns the notes at a path, and creates them if they are missing. */
  #notesAt(path: DataPath): Notes {
    let notes = this.#root
    for (const step of path) {
      const child = notes.children.get(step) ?? emptyNotes()
      notes.children.set(step, child)
      notes = child
    }
    return notes
  }

  /** Returns the depth of the last value before the current comment. */
  #depth(): number {
    return this.#stack.at(-1)?.path.length ?? 0
  }

  /** Returns whether the next value is nested deeper than the last one. */
  #isChild(next: ValueLocation): boolean {
    return next.path.length > this.#depth()
  }

  #hasBlankAbove(block: CommentBlock): boolean {
    return this.#isBlank(this.#lineOf(block.start) - 1)
  }

  #hasBlankBelow(offset: number): boolean {
    return this.#isBlank(this.#lineOf(offset) + 1)
  }

  #isBlank(line: number): boolean {
    if (line === 0) return true
    const { text, lines } = this.#source
    return text.slice(lines.starts[line - 1], lines.endOf(line)).trim() === ''
  }

  #lineOf(offset: number): number {
    return this.#source.lines.position(offset).line
  }

  #lineStartOf(offset: number): number {
    return offset - this.#source.lines.position(offset).column + 1
  }

  #indentOf(offset: number): number {
    const lineStart = this.#lineStartOf(offset)
    return skipIndent(this.#source.text, lineStart) - lineStart
  }

  /** Returns the indent of a value's line, counting the dashes of YAML list items as indent. */
  #contentIndentOf({ start }: ValueLocation): number {
    const lineStart = this.#lineStartOf(start)
    ITEM_INDENT.lastIndex = lineStart
    const indent = ITEM_INDENT.exec(this.#source.text)?.[0].length ?? 0
    return Math.min(indent, start - lineStart)
  }
}

function appendParagraph(lines: string[], paragraph: string[]): void {
  if (lines.length > 0) lines.push('')
  for (const line of paragraph) {
    lines.push(line)
  }
}
