import { isWhitespace } from '../../base/source/span.ts'
import type { InlineToken } from '../../markdown/events/event.ts'

/** Matches Han, kana, and their punctuation and full-width forms. Korean is left out because it uses spaces. */
const CJK = /[\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff9f\uffe0-\uffe6\u{20000}-\u{3ffff}]/u
const ASTERISKS = /\*+/g
/** Asterisks before these hide a part of a name, as in `张**，李**`. */
const ENDS_PHRASE = /[、。，．：；！？）」』】》〉,:;!?)]/
const MARKUP_TYPES = new Set(['emphasis', 'strong', 'strikethrough'])

/** Returns whether the `**` at an offset is next to a Chinese or Japanese character, and so needs no space. */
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
  isMarkup: (source: string, bold: InlineToken) => boolean,
): readonly InlineToken[] {
  if (!source.includes('**') || !CJK.test(source)) return tokens
  const bolds = pairAsterisks(source, tokens).filter((bold) => isCjkBold(source, bold) && isMarkup(source, bold))
  return [...withoutConflicts(source, tokens, bolds), ...bolds].sort((a, b) => a.start - b.start)
}

function isCjkBold(source: string, bold: InlineToken): boolean {
  return touchesCjk(source, bold.start) || touchesCjk(source, bold.end - 2)
}

/** Drops the tokens that use an asterisk of one of `bolds`, or that start inside one and end outside it. */
function withoutConflicts(source: string, tokens: readonly InlineToken[], bolds: InlineToken[]): InlineToken[] {
  const asterisks = new Set(bolds.flatMap(({ start, end }) => [start, start + 1, end - 2, end - 1]))
  const kept: InlineToken[] = []
  let boldIndex = 0
  for (const token of tokens) {
    while ((bolds[boldIndex]?.end ?? source.length) <= token.start) boldIndex++
    const bold = bolds[boldIndex]
    if (bold && bold.start < token.start && bold.end < token.end) continue
    if (asterisks.has(token.start) || asterisks.has(token.end - 1)) continue
    kept.push(token)
  }
  return kept
}

/** Pairs each `**` with the next one, outside of literal tokens such as code spans and links. */
function pairAsterisks(source: string, tokens: readonly InlineToken[]): InlineToken[] {
  const literals = tokens.filter((token) => !MARKUP_TYPES.has(token.type))
  const bolds: InlineToken[] = []
  let literalIndex = 0
  let opener: number | undefined
  for (const match of source.matchAll(ASTERISKS)) {
    const start = match.index
    while ((literals[literalIndex]?.end ?? source.length) <= start) literalIndex++
    const literal = literals[literalIndex]
    if (literal && literal.start <= start) continue

    const end = start + match[0].length
    if (match[0] !== '**') {
      opener = undefined
    } else if (opener !== undefined && !isWhitespace(source.charCodeAt(start - 1))) {
      bolds.push({ type: 'strong', start: opener, end })
      opener = undefined
    } else {
      opener = canStartBoldText(source, end) ? start : undefined
    }
  }
  return bolds
}

function canStartBoldText(source: string, at: number): boolean {
  return !isWhitespace(source.charCodeAt(at)) && !ENDS_PHRASE.test(source.charAt(at))
}
