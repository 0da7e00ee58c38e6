import { isWhitespace, type Span } from '../../base/source/span.ts'
import { hasPiece, type Piece } from '../../read/model/inline-segment.ts'
import type { Review } from '../rule-context.ts'

/** A tag, a link, or a word in bold that is no part of a path. Backticks would show its marks on the page. */
const MEANT_AS_MARKUP = /<\/?[a-z]+\b[^<>]*>|\]\(|^[^/\\]*(\*\*|~~)[\p{L}\p{N}][^/\\*~]*\1/iu

/**
 *     - >=18
 *     - files: src/*.js,lib/*.js
 *     - folder: C:\a\_b
 */
export function checkKeptMarkup(review: Review): void {
  const { text, reporter } = review
  for (const { block, passages } of review.visitsTo('item')) {
    if (!block.textLooksLikeBlock) continue
    const line = passages.find(({ form }) => form !== 'note' && form !== 'misplaced')
    if (line && line.form !== 'off')
      reporter
        .report('needs-backticks', line, 'block')
        .offerSafe('put it in backticks', review.backticks(line.key ?? line.value ?? line))
  }
  for (const { key, value } of review.marked) {
    for (const read of [key, value])
      for (const word of suspectWords(text, read?.pieces ?? []))
        reporter
          .report('needs-backticks', word, 'markup')
          .offer('put it in backticks', review.backticks(word), !MEANT_AS_MARKUP.test(review.typed(word).slice(0, 300)))
    if (value?.pieces && losesBackslash(value.pieces))
      reporter.report('needs-backticks', value, 'backslash').offer('put it in backticks', review.backticks(value))
  }
}

function losesBackslash(pieces: readonly Piece[]): boolean {
  return hasPiece(pieces, 'escape') && pieces.some(({ kind, text }) => kind === 'text' && text.includes('\\'))
}

/** Each word that holds markup which is kept as typed, since the whole word needs the backticks. */
function suspectWords(text: string, pieces: readonly Piece[]): Span[] {
  if (!hasPiece(pieces, 'suspect')) return []
  const words: Span[] = []
  const inner = pieces.filter(({ kind }) => kind !== 'suspect')
  let end = inner[0]?.start ?? 0
  const last = inner.at(-1)?.end ?? 0
  for (const suspect of pieces) {
    if (suspect.kind !== 'suspect' || suspect.end <= end) continue
    let start = Math.max(suspect.start, end)
    while (start > end && !isWhitespace(text.charCodeAt(start - 1))) start--
    end = Math.min(suspect.end, last)
    while (end < last && !isWhitespace(text.charCodeAt(end))) end++
    words.push({ start, end })
  }
  return words
}
