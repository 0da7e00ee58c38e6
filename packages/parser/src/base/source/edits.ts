import type { Span } from './span.ts'

/** Replaces a span with a text. */
export interface Edit extends Span {
  text: string
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text }
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text }
}

/** Applies edits that do not overlap. Those that start at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = ''
  let copiedUpTo = 0
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copiedUpTo, edit.start) + edit.text
    copiedUpTo = edit.end
  }
  return result + text.slice(copiedUpTo)
}
