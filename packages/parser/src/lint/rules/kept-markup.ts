import { isWhitespace, type Span } from '../../base/source/span.ts'
import { hasSegment, type InlineSegment } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { lacksSpace } from './pairs.ts'

/** A tag, a link, or a bold word that is not part of a path. Backticks would show its marks on the page, so that fix is unsafe. */
const MEANT_AS_MARKUP = /<\/?[a-z]+\b[^<>]*>|\]\(|^[^/\\]*(\*\*|~~)[\p{L}\p{N}][^/\\*~]*\1/iu

/**
 * Reports text that is kept as it was typed, although renderers and formatters treat it as markup.
 *
 *     - >=18
 *     - files: src/*.js,lib/*.js
 *     - folder: C:\a\_b
 */
export function checkKeptMarkup(context: RuleContext): void {
  for (const { block, spans } of context.blocksOfType('item')) {
    if (block.textLooksLikeBlock) reportBlockLikeItem(context, spans)
  }
  for (const span of context.spansWithMarkup) {
    const { key, value } = span
    const maySplitText = mayBeOneText(context, span)
    if (key?.segments) checkWords(context, key.segments, maySplitText)
    if (!value?.segments) continue
    checkWords(context, value.segments, maySplitText)
    if (losesBackslash(value.segments)) {
      context.reporter
        .report('needs-backticks', value, 'backslash')
        .offer('put it in backticks', context.backticks(value))
    }
  }
}

function reportBlockLikeItem(context: RuleContext, spans: readonly ClassifiedSpan[]): void {
  const line = spans.find(({ kind }) => kind !== 'note' && kind !== 'misplaced')
  if (!line || line.kind === 'off') return
  context.reporter
    .report('needs-backticks', line, 'block')
    .offer('put it in backticks', context.backticks(line.key ?? line.value ?? line), !mayBeOneText(context, line))
}

/** A pair such as `[::1]:80` may be meant as one text, which backticks around its key or its value would split. */
function mayBeOneText(context: RuleContext, { pair }: ClassifiedSpan): boolean {
  return pair !== undefined && lacksSpace(context.text, pair)
}

function checkWords(context: RuleContext, segments: readonly InlineSegment[], maySplitText: boolean): void {
  for (const word of findWordsWithMarkup(context.text, segments)) {
    const isSafe = !maySplitText && !MEANT_AS_MARKUP.test(context.textOf(word).slice(0, 300))
    context.reporter
      .report('needs-backticks', word, 'markup')
      .offer('put it in backticks', context.backticks(word), isSafe)
  }
}

function losesBackslash(segments: readonly InlineSegment[]): boolean {
  return hasSegment(segments, 'escape') && segments.some(({ kind, text }) => kind === 'text' && text.includes('\\'))
}

/** Extends each piece of kept markup to its whole word, since the whole word needs the backticks. */
function findWordsWithMarkup(text: string, segments: readonly InlineSegment[]): Span[] {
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
