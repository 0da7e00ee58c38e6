import type { Span } from '../../base/source/span.ts'

const MARKS = /\$\$\{|\$\{|[{}]/g

/**
 * Each outermost `${…}` and `$${` of a text, in order. Braces inside a default may nest. One that is never closed
 * takes the text up to the next `}`, or else all of it.
 */
export function findBraces(text: string): Span[] {
  if (!text.includes('${')) return []
  const marks = [...text.matchAll(MARKS)]
  const ends = new Map<number, number>()
  const open: number[] = []
  for (const { 0: mark, index } of marks) {
    if (mark !== '}') open.push(index)
    else ends.set(open.pop() ?? -1, index + 1)
  }
  const found: Span[] = []
  for (const { 0: mark, index: start } of marks) {
    if (!mark.startsWith('$') || start < (found.at(-1)?.end ?? 0)) continue
    const end =
      mark === '$${' ? start + mark.length : (ends.get(start) ?? (text.indexOf('}', start) + 1 || text.length))
    found.push({ start, end })
  }
  return found
}

const ONE_VARIABLE = /^(?:\$\{[a-z_]\w*:-)+([^{}]*)\}+$/i

/** The text that gives a value its type: of a lone variable, its default. */
export function typingText(text: string): string {
  return ONE_VARIABLE.exec(text)?.[1] ?? text
}
