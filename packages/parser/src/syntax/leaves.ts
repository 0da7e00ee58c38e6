import { columnAt, isWhitespace, lineEnd, lineStart, type Span, skipIndent, trimSpan } from '../source/span.ts'
import type { Heading, Line, Row } from './tree.ts'

/** The lines of a span that are not blank. */
export function linesOf(text: string, { start, end }: Span): Line[] {
  const lines: Line[] = []
  for (let from = lineStart(text, start); from < end; ) {
    const to = Math.min(lineEnd(text, from), end)
    const line = trimSpan(text, Math.max(from, start), to)
    if (line.start < line.end)
      lines.push({ start: line.start, end: line.end, column: columnAt(text, from, line.start) })
    from = to + 1
  }
  return lines
}

//     ## Name ##
export function headingOf(text: string, { start, end }: Span): Heading {
  let from = start
  while (text[from] === '#') from++
  const name = trimSpan(text, from, end)
  let to = name.end
  while (to > name.start && text[to - 1] === '#') to--
  const closed = to < name.end && isWhitespace(text.charCodeAt(to - 1))
  const nameEnd = closed ? trimSpan(text, name.start, to).end : name.end
  return { type: 'heading', level: from - start, start: name.start, end: nameEnd }
}

//     | a | b |
export function rowOf(text: string, span: Span, dividers: readonly number[]): Row {
  const { start, end } = trimSpan(text, span.start, span.end)
  const cells: Span[] = []
  let from = span.start
  for (const divider of dividers) {
    if (divider > span.start) cells.push(trimSpan(text, from, divider))
    from = divider + 1
  }
  if (from < end) cells.push(trimSpan(text, from, end))
  // The copy has no spare room, which counts in a long table.
  return { start, end, cells: cells.slice() }
}

/** The lines between two offsets, each less the indent of the fence that opens them. */
export function fencedContent(text: string, opening: Span, end: number): string {
  const content = text.slice(opening.end + 1, end)
  const margin = columnAt(text, lineStart(text, opening.start), opening.start)
  if (margin === 0) return content
  const dedent = (line: string): string => {
    const indent = skipIndent(line, 0)
    let at = 0
    let column = 0
    while (at < indent && column < margin) column = columnAt(line, at, ++at, column)
    return ' '.repeat(Math.max(0, column - margin)) + line.slice(at)
  }
  return content.split('\n').map(dedent).join('\n')
}
