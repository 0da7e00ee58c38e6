import { insert, replace } from '../../base/source/edits.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import type { Piece } from '../../read/model/inline-segment.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'

/** Markdown hides the backslash before any punctuation. The format keeps those that it has no use for. */
const KEPT_ESCAPE = /\\[!-/:-@[-`{-~]/g
const PATH_OR_PATTERN = /\\[\\\w]|^\^|\$$/

/** The page shows one text, and the value holds another. */
export function checkShownText(review: Review): void {
  let opened: Passage | undefined
  const hasSuspects = review.text.includes('\\') || review.text.includes('@')
  for (const passage of review.roles.passages) {
    const { form, key, value } = passage
    if (hasSuspects && key?.pieces) checkPieces(review, key.pieces)
    if (hasSuspects && value?.pieces) checkPieces(review, value.pieces)
    if (form !== 'cell') opened = undefined
    else if (value?.pieces?.some(({ kind, text }) => kind === 'text' && text.includes('`'))) {
      if (opened) reportCutCode(review, opened, passage)
      opened = opened ? undefined : passage
    }
  }
}

/**
 *     - note: Hello\!
 *     - from: Shop <shop@x.example>
 */
function checkPieces(review: Review, pieces: readonly Piece[]): void {
  if (!pieces.some(({ kind, text }) => kind === 'opaque' || (kind === 'text' && text.includes('\\')))) return
  const shown = pieces.filter(({ text }) => text.trim() !== '')
  const whole = trimSpan(review.text, shown[0]?.start ?? 0, shown.at(-1)?.end ?? 0)
  const escapes = shown.flatMap(({ kind, text, start }) =>
    kind === 'text' ? Array.from(text.matchAll(KEPT_ESCAPE), ({ index }) => start + index) : [],
  )
  const [first] = escapes
  if (first !== undefined && !review.isReported(whole)) {
    const finding = review.reporter.report('shown-otherwise', { start: first, end: first + 2 }, 'escape')
    finding.offer(
      'remove the backslash',
      escapes.map((start) => replace({ start, end: start + 1 }, '')),
    )
    finding.offer('keep it with backticks', review.backticks(whole))
    if (PATH_OR_PATTERN.test(review.typed(whole))) finding.mends.reverse()
  }
  const last = shown.at(-1)
  const isMailbox = last?.kind === 'opaque' && last.text.includes('@') && !/[:<]/.test(last.text)
  if (isMailbox && shown.length > 1)
    review.reporter
      .report('shown-otherwise', last, 'address')
      .offer('keep them with backticks', review.backticks(whole))
      .offer('remove them', review.unmark(last))
}

//     | `x|y` |
function reportCutCode(review: Review, first: Span, last: Span): void {
  const span = { start: first.start, end: last.end }
  const pipes = Array.from(review.typed(span).matchAll(/(?<!\\)\|/g), ({ index }) => insert(span.start + index, '\\'))
  review.reporter.report('shown-otherwise', span, 'pipe').offer('escape the pipe', pipes)
}
