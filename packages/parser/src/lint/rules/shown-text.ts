import { insert, replace } from '../../base/source/edits.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import type { InlineSegment } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'

/** Markdown hides the backslash before any punctuation. The format keeps those that it has no use for. */
const KEPT_ESCAPE = /\\[!-/:-@[-`{-~]/g
const PATH_OR_PATTERN = /\\[\\\w]|^\^|\$$/

/** The page shows one text, and the value holds another. */
export function checkShownText(context: RuleContext): void {
  let opened: ClassifiedSpan | undefined
  const hasSuspects = context.text.includes('\\') || context.text.includes('@')
  for (const classified of context.spanIndex.spans) {
    const { kind: form, key, value } = classified
    if (hasSuspects && key?.segments) checkSegments(context, key.segments)
    if (hasSuspects && value?.segments) checkSegments(context, value.segments)
    if (form !== 'cell') opened = undefined
    else if (value?.segments?.some(({ kind, text }) => kind === 'text' && text.includes('`'))) {
      if (opened) reportCutCode(context, opened, classified)
      opened = opened ? undefined : classified
    }
  }
}

/**
 *     - note: Hello\!
 *     - from: Shop <shop@x.example>
 */
function checkSegments(context: RuleContext, segments: readonly InlineSegment[]): void {
  if (!segments.some(({ kind, text }) => kind === 'opaque' || (kind === 'text' && text.includes('\\')))) return
  const shown = segments.filter(({ text }) => text.trim() !== '')
  const whole = trimSpan(context.text, shown[0]?.start ?? 0, shown.at(-1)?.end ?? 0)
  const escapes = shown.flatMap(({ kind, text, start }) =>
    kind === 'text' ? Array.from(text.matchAll(KEPT_ESCAPE), ({ index }) => start + index) : [],
  )
  const [first] = escapes
  if (first !== undefined && !context.isReported(whole)) {
    const finding = context.reporter.report('shown-otherwise', { start: first, end: first + 2 }, 'escape')
    finding.offer(
      'remove the backslash',
      escapes.map((start) => replace({ start, end: start + 1 }, '')),
    )
    finding.offer('keep it with backticks', context.backticks(whole))
    if (PATH_OR_PATTERN.test(context.typed(whole))) finding.fixes.reverse()
  }
  const last = shown.at(-1)
  const isMailbox = last?.kind === 'opaque' && last.text.includes('@') && !/[:<]/.test(last.text)
  if (isMailbox && shown.length > 1)
    context.reporter
      .report('shown-otherwise', last, 'address')
      .offer('keep them with backticks', context.backticks(whole))
      .offer('remove them', context.unmark(last))
}

//     | `x|y` |
function reportCutCode(context: RuleContext, first: Span, last: Span): void {
  const span = { start: first.start, end: last.end }
  const pipes = Array.from(context.typed(span).matchAll(/(?<!\\)\|/g), ({ index }) => insert(span.start + index, '\\'))
  context.reporter.report('shown-otherwise', span, 'pipe').offer('escape the pipe', pipes)
}
