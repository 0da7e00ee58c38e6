import { lineEnd, lineStart } from '../../base/source/span.ts'
import type { BlockEvent } from './event.ts'

const FIRST_WINDOW = 128

/**
 * Reads whole top-level blocks from `from` on, and returns the offset at which it stopped.
 *
 * micromark is quadratic in a document's length, so it gets a short window. What it says of the window's last block
 * may change with the text that follows; that block is left for the next call, and a window with only one is widened.
 */
export function readWindow(
  text: string,
  from: number,
  events: BlockEvent[],
  tokenize: (from: number, to: number) => BlockEvent[],
): number {
  for (let size = FIRST_WINDOW; ; size *= 2) {
    const to = lineEnd(text, from + size)
    const found = tokenize(from, to)
    const cut = to === text.length ? { index: found.length, offset: to } : lastCut(text, found)
    if (!cut) continue
    for (const event of found.slice(0, cut.index)) events.push(event)
    return cut.offset
  }
}

/** The start of the last top-level block that reads the same whatever came before it. */
function lastCut(text: string, events: BlockEvent[]): { index: number; offset: number } | undefined {
  let cut: { index: number; offset: number } | undefined
  let depth = 0
  for (const [index, event] of events.entries()) {
    if (event.type === 'listItem') depth += event.kind === 'enter' ? 1 : -1
    const next = events[index + 1]
    if (depth === 0 && next && isFreshStart(text, event, next))
      cut = { index: index + 1, offset: lineStart(text, next.start) }
  }
  return cut
}

function isFreshStart(text: string, previous: BlockEvent, next: BlockEvent): boolean {
  switch (previous.type) {
    case 'tableRow':
    case 'codeFencedFence':
      return false
    case 'listItem':
      // A line that leaves an item is lazy: text and indented code read otherwise when they come first.
      return next.type === 'listItem' || (next.type !== 'codeIndented' && followsBlankLine(text, next))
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
  return /^[ \t]*$/.test(text.slice(lineStart(text, end), end))
}
