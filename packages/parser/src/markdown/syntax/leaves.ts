import { columnAt, isWhitespace, lineEnd, lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Heading, Line, Row } from './tree.ts'

/**
 * Appends an element and returns the list. Most lists in the tree have one element, and a first `push` would reserve
 * room for seventeen.
 */
export function append<Element>(list: Element[] | undefined, element: Element): Element[] {
  if (!list?.length) return [element]
  list.push(element)
  return list
}

/** Returns the lines of a span that are not blank. */
export function linesOf(text: string, { start, end }: Span): Line[] {
  let lines: Line[] | undefined
  for (let from = lineStart(text, start); from < end; ) {
    const to = Math.min(lineEnd(text, from), end)
    const line = trimSpan(text, Math.max(from, start), to)
    if (line.start < line.end) {
      lines = append(lines, { start: line.start, end: line.end, column: columnAt(text, from, line.start) })
    }
    from = to + 1
  }
  return lines ?? []
}

/** Reads the level and the text of a heading such as `## Name` or `## Name ##`. */
export function headingOf(text: string, { start, end }: Span): Heading {
  let from = start
  while (text[from] === '#') from++
  const name = trimSpan(text, from, end)
  let to = name.end
  while (to > name.start && text[to - 1] === '#') to--
  const hasClosingHashes = to < name.end && isWhitespace(text.charCodeAt(to - 1))
  const nameEnd = hasClosingHashes ? trimSpan(text, name.start, to).end : name.end
  return { type: 'heading', level: from - start, start: name.start, end: nameEnd }
}

/** Returns the trimmed cells of a row such as `| a | b |`. */
export function cellsOf(text: string, { start, end, dividers }: Row): Span[] {
  const cells: Span[] = []
  let from = start
  for (const divider of dividers) {
    if (divider > start) cells.push(trimSpan(text, from, divider))
    from = divider + 1
  }
  if (from < end) cells.push(trimSpan(text, from, end))
  return cells
}

/** Returns the content of a fenced block up to `end`, with the opening fence's indent removed from each line. */
export function fencedContent(text: string, opening: Span, end: number): string {
  const content = text.slice(opening.end + 1, end)
  const margin = columnAt(text, lineStart(text, opening.start), opening.start)
  if (margin === 0) return content
  return content
    .split('\n')
    .map((line) => dedent(line, margin))
    .join('\n')
}

/** Removes up to `margin` columns of indent. If a tab crosses the margin, the rest of it becomes spaces. */
function dedent(line: string, margin: number): string {
  const indentEnd = skipIndent(line, 0)
  let at = 0
  let column = 0
  while (at < indentEnd && column < margin) {
    column = columnAt(line, at, at + 1, column)
    at++
  }
  return ' '.repeat(Math.max(0, column - margin)) + line.slice(at)
}
