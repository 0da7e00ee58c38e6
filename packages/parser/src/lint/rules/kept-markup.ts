import { isWhitespace, type Span } from '../../base/source/span.ts'
import { hasSegment, type InlineSegment } from '../../read/model/inline-segment.ts'
import type { RuleContext } from '../rule-context.ts'

/** A tag, a link, or a word in bold that is no part of a path. Backticks would show its marks on the page. */
const MEANT_AS_MARKUP = /<\/?[a-z]+\b[^<>]*>|\]\(|^[^/\\]*(\*\*|~~)[\p{L}\p{N}][^/\\*~]*\1/iu

/**
 *     - >=18
 *     - files: src/*.js,lib/*.js
 *     - folder: C:\a\_b
 */
export function checkKeptMarkup(context: RuleContext): void {
  const { text, reporter } = context
  for (const { block, spans } of context.visitsTo('item')) {
    if (!block.textLooksLikeBlock) continue
    const line = spans.find(({ kind: form }) => form !== 'note' && form !== 'misplaced')
    if (line && line.kind !== 'off')
      reporter
        .report('needs-backticks', line, 'block')
        .offerSafe('put it in backticks', context.backticks(line.key ?? line.value ?? line))
  }
  for (const { key, value } of context.marked) {
    for (const read of [key, value])
      for (const word of suspectWords(text, read?.segments ?? []))
        reporter
          .report('needs-backticks', word, 'markup')
          .offer(
            'put it in backticks',
            context.backticks(word),
            !MEANT_AS_MARKUP.test(context.typed(word).slice(0, 300)),
          )
    if (value?.segments && losesBackslash(value.segments))
      reporter.report('needs-backticks', value, 'backslash').offer('put it in backticks', context.backticks(value))
  }
}

function losesBackslash(segments: readonly InlineSegment[]): boolean {
  return hasSegment(segments, 'escape') && segments.some(({ kind, text }) => kind === 'text' && text.includes('\\'))
}

/** Each word that holds markup which is kept as typed, since the whole word needs the backticks. */
function suspectWords(text: string, segments: readonly InlineSegment[]): Span[] {
  if (!hasSegment(segments, 'suspect')) return []
  const words: Span[] = []
  const inner = segments.filter(({ kind }) => kind !== 'suspect')
  let end = inner[0]?.start ?? 0
  const last = inner.at(-1)?.end ?? 0
  for (const suspect of segments) {
    if (suspect.kind !== 'suspect' || suspect.end <= end) continue
    let start = Math.max(suspect.start, end)
    while (start > end && !isWhitespace(text.charCodeAt(start - 1))) start--
    end = Math.min(suspect.end, last)
    while (end < last && !isWhitespace(text.charCodeAt(end))) end++
    words.push({ start, end })
  }
  return words
}
