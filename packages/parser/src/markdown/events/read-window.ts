import { lineEnd, lineStart } from '../../base/source/span.ts'
import type { BlockEvent } from './event.ts'

const FIRST_WINDOW_SIZE = 128
const BLANK_LINE = /^[ \t]*$/

/** A point between two top-level blocks, as an index into the events and as an offset into the text. */
interface Cut {
  index: number
  offset: number
}

/**
 * Adds the events of some whole top-level blocks from `from` on, and returns the offset at which it stopped.
 *
 * micromark takes quadratic time in a document's length, so it gets a short window. The text after the window can
 * change how the last block is read, so that block is left for the next call. A window that has only one block is
 * widened.
 */
export function readWindow(
  text: string,
  from: number,
  events: BlockEvent[],
  tokenize: (from: number, to: number) => BlockEvent[],
): number {
  for (let size = FIRST_WINDOW_SIZE; ; size *= 2) {
    const to = lineEnd(text, from + size)
    const found = tokenize(from, to)
    const cut = to === text.length ? { index: found.length, offset: to } : findLastCut(text, found)
    if (!cut) continue
    for (const event of found.slice(0, cut.index)) events.push(event)
    return cut.offset
  }
}

/** Finds the start of the last top-level block whose meaning does not depend on the text before it. */
function findLastCut(text: string, events: BlockEvent[]): Cut | undefined {
  let cut: Cut | undefined
  let depth = 0
  for (const [index, event] of events.entries()) {
    if (event.type === 'listItem') depth += event.kind === 'enter' ? 1 : -1
    const next = events[index + 1]
    if (depth !== 0 || !next) continue
    if (isFreshStart(text, event, next)) cut = { index: index + 1, offset: lineStart(text, next.start) }
  }
  return cut
}

function isFreshStart(text: string, previous: BlockEvent, next: BlockEvent): boolean {
  switch (previous.type) {
    case 'tableRow':
    case 'codeFencedFence':
      return false
    case 'listItem':
      if (next.type === 'listItem') return true
      // A line that leaves an item is lazy, so text and indented code are read differently than at the start of a window.
      return next.type !== 'codeIndented' && followsBlankLine(text, next)
    case 'codeIndented':
      // micromark lets indented code forbid some list items, even across blank lines.
      return next.type === 'atxHeading'
    case 'paragraph':
    case 'table':
      return next.type === 'atxHeading' || followsBlankLine(text, next)
    default:
      return true
  }
}

function followsBlankLine(text: string, { start }: BlockEvent): boolean {
  const end = lineStart(text, start) - 1
  return BLANK_LINE.test(text.slice(lineStart(text, end), end))
}
