import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, skipIndent } from '../../base/source/span.ts'

/**
 * The text edits of one possible way to make a change. Candidates are listed with the least intrusive first, and the
 * first one that reads back correctly is used.
 */
export type EditCandidate = Edit[]

const NON_WHITESPACE = /\S/g
/** In Markdown, content that is further than this from its list marker is indented code. */
const MAX_MARKER_PADDING = 4

/** Returns whitespace that is as wide as the text before an offset in its line. */
export function marginAt(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), offset).replace(NON_WHITESPACE, ' ')
}

/** Returns the offset at which a list item's content starts, given the span of its marker. */
export function itemContentStart(text: string, marker: Span): number {
  return Math.min(skipIndent(text, marker.end), marker.end + MAX_MARKER_PADDING)
}

/** Joins lines and indents those that are not empty. */
export function indentLines(lines: readonly string[], margin: string): string {
  return lines.map((line) => (line === '' ? line : margin + line)).join('\n')
}

/** Inserts lines directly below the line that contains `offset`. */
export function addLinesBelow(text: string, offset: number, lines: readonly string[], margin: string): Edit {
  return insert(lineEnd(text, offset), `\n${indentLines(lines, margin)}`)
}

/** Inserts lines below the line that contains `offset`, with a blank line on either side. */
export function addBlockBelow(text: string, offset: number, lines: readonly string[], margin: string): Edit {
  const end = lineEnd(text, offset)
  const gapAfter = isBlankAt(text, end + 1) ? '' : '\n'
  return insert(end, `\n\n${indentLines(lines, margin)}${gapAfter}`)
}

/** Checks whether the line at an offset is blank. An offset outside the text counts as blank. */
export function isBlankAt(text: string, offset: number): boolean {
  if (offset < 0 || offset >= text.length) return true
  return skipIndent(text, lineStart(text, offset)) === lineEnd(text, offset)
}

export function startsLine(text: string, offset: number): boolean {
  return skipIndent(text, lineStart(text, offset)) === offset
}

/** Removes whole lines. If they are between two blank lines, one of those is removed too. */
export function removeLines(text: string, span: Span): Edit {
  let start = lineStart(text, span.start)
  let end = nextLineStart(text, span.end)
  if (isBlankAt(text, start - 1) && isBlankAt(text, end)) {
    if (start > 0) start = lineStart(text, start - 1)
    else end = nextLineStart(text, end)
  }
  // If the text does not end with a newline, its new last line does not get one either.
  if (end === text.length && !text.endsWith('\n') && start > 0) start--
  return replace({ start, end }, '')
}

function nextLineStart(text: string, offset: number): number {
  return Math.min(lineEnd(text, offset) + 1, text.length)
}

/** Merges the edits of several changes into one candidate. It trims overlaps, which removals of adjacent lines have. */
export function combine(edits: readonly Edit[]): EditCandidate {
  const combined: Edit[] = []
  let previousEnd = 0
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const start = Math.max(edit.start, previousEnd)
    previousEnd = Math.max(edit.end, previousEnd)
    combined.push({ start, end: previousEnd, text: edit.text })
  }
  return combined
}
