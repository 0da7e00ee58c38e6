import { columnAt, isWhitespace, lineEnd, lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Heading, Line, Row } from './tree.ts'

/** Most lists in the tree have one element, and a first `push` would reserve room for seventeen. */
export function append<Element>(list: Element[] | undefined, element: Element): Element[] {
  if (!list?.length) return [element]
  list.push(element)
  return list
}

/** The lines of a span that are not blank. */
export function linesOf(text: string, { start, end }: Span): Line[] {
  let lines: Line[] | undefined
  for (let from = lineStart(text, start); from < end; ) {
    const to = Math.min(lineEnd(text, from), end)
    const line = trimSpan(text, Math.max(from, start), to)
    if (line.start < line.end)
      lines = append(lines, { start: line.start, end: line.end, column: columnAt(text, from, line.start) })
    from = to + 1
  }
  return lines ?? []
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
