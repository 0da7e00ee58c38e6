import { isWhitespace, type Span } from '../../base/source/span.ts'
import type { InlineToken } from '../../markdown/events/event.ts'

/** Han, kana, and the punctuation and full-width forms that go with them. Korean has spaces between its words. */
const CJK = /[\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff9f\uffe0-\uffe6\u{20000}-\u{3ffff}]/u
const ASTERISKS = /\*+/g
/** Asterisks before these hide a part of a name, as in `张**，李**`. */
const ENDS_PHRASE = /[、。，．：；！？）」』】》〉,:;!?)]/
const MARKUP = new Set(['emphasis', 'strong', 'strikethrough'])

/** Whether the `**` at an offset has a Chinese or Japanese character on either side, and so needs no space. */
export function touchesCjk(source: string, at: number): boolean {
  if (!source.startsWith('**', at)) return false
  const before = [...source.slice(Math.max(0, at - 2), at)].at(-1) ?? ''
  const [after = ''] = source.slice(at + 2, at + 4)
  return CJK.test(before + after)
}

/**
 * Adds the bold that CommonMark misses or pairs wrongly, because punctuation stands inside it and no space outside.
 *
 *     これは**「重要」**と**50%**です
 */
export function withCjkBold(
  source: string,
  tokens: readonly InlineToken[],
  counts: (source: string, bold: InlineToken) => boolean,
): readonly InlineToken[] {
  if (!source.includes('**') || !CJK.test(source)) return tokens
  const bolds = pairMarks(source, tokens).filter(
    (bold) => (touchesCjk(source, bold.start) || touchesCjk(source, bold.end - 2)) && counts(source, bold),
  )
  const marks = new Set(bolds.flatMap(({ start, end }) => [start, start + 1, end - 2, end - 1]))
  let next = 0
  const fits = ({ start, end }: Span): boolean => {
    while ((bolds[next]?.end ?? source.length) <= start) next++
    const bold = bolds[next]
    const crosses = bold !== undefined && bold.start < start && bold.end < end
    return !crosses && !marks.has(start) && !marks.has(end - 1)
  }
  return [...tokens.filter(fits), ...bolds].sort((a, b) => a.start - b.start)
}

/** Pairs each `**` with the next, outside code spans, links and the like. */
function pairMarks(source: string, tokens: readonly InlineToken[]): InlineToken[] {
  const atoms = tokens.filter(({ type }) => !MARKUP.has(type))
  const bolds: InlineToken[] = []
  let next = 0
  let start: number | undefined
  for (const { 0: run, index } of source.matchAll(ASTERISKS)) {
    while ((atoms[next]?.end ?? source.length) <= index) next++
    if ((atoms[next]?.start ?? source.length) <= index) continue
    const end = index + run.length
    const closes = run === '**' && !isWhitespace(source.charCodeAt(index - 1))
    if (closes && start !== undefined) {
      bolds.push({ type: 'strong', start, end })
      start = undefined
    } else {
      const opens = run === '**' && !isWhitespace(source.charCodeAt(end)) && !ENDS_PHRASE.test(source.charAt(end))
      start = opens ? index : undefined
    }
  }
  return bolds
}
