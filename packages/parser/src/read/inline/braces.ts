import type { Span } from '../../base/source/span.ts'

/** Matches `$${`, `${`, `{` or `}`. */
const MARKS = /\$\$\{|\$\{|[{}]/g

/**
 * Finds each outermost `${…}` and `$${` of a text, in order. Braces inside a default may nest. A `${` that is never
 * closed extends to the next `}`, or else to the end of the text.
 */
export function findBraces(text: string): Span[] {
  if (!text.includes('${')) return []
  const marks = [...text.matchAll(MARKS)]
  const ends = matchBraces(marks)
  const spans: Span[] = []
  let end = 0
  for (const match of marks) {
    const mark = match[0]
    const start = match.index
    if (!mark.startsWith('$') || start < end) continue
    if (mark === '$${') end = start + mark.length
    else end = ends.get(start) ?? unclosedEnd(text, start)
    spans.push({ start, end })
  }
  return spans
}

/** Maps the start of each opening mark to the end of the brace that closes it. */
function matchBraces(marks: readonly RegExpExecArray[]): Map<number, number> {
  const ends = new Map<number, number>()
  const openStarts: number[] = []
  for (const match of marks) {
    if (match[0] !== '}') {
      openStarts.push(match.index)
      continue
    }
    const start = openStarts.pop()
    if (start !== undefined) ends.set(start, match.index + 1)
  }
  return ends
}

function unclosedEnd(text: string, start: number): number {
  const brace = text.indexOf('}', start)
  return brace < 0 ? text.length : brace + 1
}

/** Captures the innermost default of a text that is one variable, such as the `80` of `${A:-${B:-80}}`. */
const LONE_VARIABLE = /^(?:\$\{[a-z_]\w*:-)+([^{}]*)\}+$/i

/** Returns the text that decides a value's type. For a lone variable, that is its default. */
export function typingText(text: string): string {
  return LONE_VARIABLE.exec(text)?.[1] ?? text
}
