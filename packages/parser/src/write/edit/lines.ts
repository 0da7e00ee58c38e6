import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, skipIndent } from '../../base/source/span.ts'

/** One way to make a change. Several are listed with the least disturbing first, and the first that reads back wins. */
export type EditCandidate = Edit[]

const NOT_WHITE_SPACE = /\S/g

/** White space as wide as all that stands before an offset in its line. */
export function marginAt(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), offset).replace(NOT_WHITE_SPACE, ' ')
}

export function indentLines(lines: readonly string[], margin: string): string {
  return lines.map((line) => line && margin + line).join('\n')
}

/** Puts lines under the line that holds `offset`. */
export function addBelow(
  text: string,
  offset: number,
  lines: readonly string[],
  margin: string,
  isApart = false,
): Edit {
  const end = lineEnd(text, offset)
  const touchesNext = isApart && !isBlankAt(text, end + 1)
  return insert(end, `\n${isApart ? '\n' : ''}${indentLines(lines, margin)}${touchesNext ? '\n' : ''}`)
}

/** Whether the line at an offset is blank, or lies outside the text. */
export function isBlankAt(text: string, offset: number): boolean {
  return offset < 0 || offset >= text.length || skipIndent(text, lineStart(text, offset)) === lineEnd(text, offset)
}

export function startsLine(text: string, offset: number): boolean {
  return skipIndent(text, lineStart(text, offset)) === offset
}

/** Removes whole lines, and the blank line above them if another follows. */
export function removeLines(text: string, span: Span): Edit {
  let start = lineStart(text, span.start)
  let end = Math.min(lineEnd(text, span.end) + 1, text.length)
  if (isBlankAt(text, start - 1) && isBlankAt(text, end)) {
    if (start > 0) start = lineStart(text, start - 1)
    else end = Math.min(lineEnd(text, end) + 1, text.length)
  }
  // The last line may have no line end, and then the new last line has none.
  if (end === text.length && !text.endsWith('\n') && start > 0) start--
  return replace({ start, end }, '')
}

/** Makes one way of the edits of several changes. Removals of neighbouring lines may overlap. */
export function combine(edits: readonly Edit[]): EditCandidate {
  let done = 0
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text }) => {
      const from = Math.max(start, done)
      done = Math.max(end, done)
      return { start: from, end: done, text }
    })
}
