import { insert, replace } from '../../base/source/edits.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import type { InlineSegment } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'

/** Markdown hides the backslash before any punctuation. This format keeps it where it has nothing to escape. */
const KEPT_ESCAPE = /\\[!-/:-@[-`{-~]/g
/** Signs of a Windows path or a regular expression, such as `\d`, `^` or `$`. */
const PATH_OR_PATTERN = /\\[\\\w]|^\^|\$$/
const UNESCAPED_PIPES = /(?<!\\)\|/g

/** Reports text that the rendered page shows differently from the value. */
export function checkShownText(context: RuleContext): void {
  const mayDiffer = context.text.includes('\\') || context.text.includes('@')
  // This is the cell in the current row that has an unclosed backtick.
  let openCell: ClassifiedSpan | undefined
  for (const span of context.spanIndex.spans) {
    if (mayDiffer) {
      if (span.key?.segments) checkSegments(context, span.key.segments)
      if (span.value?.segments) checkSegments(context, span.value.segments)
    }
    if (span.kind !== 'cell') {
      openCell = undefined
      continue
    }
    if (!span.value?.segments?.some((segment) => isTextWith(segment, '`'))) continue
    if (openCell) {
      reportSplitCodeSpan(context, openCell, span)
      openCell = undefined
    } else {
      openCell = span
    }
  }
}

function isTextWith(segment: InlineSegment, character: string): boolean {
  return segment.kind === 'text' && segment.text.includes(character)
}

function checkSegments(context: RuleContext, segments: readonly InlineSegment[]): void {
  if (!segments.some((segment) => segment.kind === 'opaque' || isTextWith(segment, '\\'))) return
  const visible = segments.filter((segment) => segment.text.trim() !== '')
  const whole = trimSpan(context.text, visible[0]?.start ?? 0, visible.at(-1)?.end ?? 0)
  checkEscapes(context, visible, whole)
  checkEmailAddress(context, visible, whole)
}

/** Reports `- note: Hello\!`. */
function checkEscapes(context: RuleContext, segments: readonly InlineSegment[], whole: Span): void {
  const offsets: number[] = []
  for (const segment of segments) {
    if (segment.kind !== 'text') continue
    for (const match of segment.text.matchAll(KEPT_ESCAPE)) offsets.push(segment.start + match.index)
  }
  const [first] = offsets
  if (first === undefined || context.isReported(whole)) return

  const removals = offsets.map((start) => replace({ start, end: start + 1 }, ''))
  const finding = context.reporter
    .report('shown-otherwise', { start: first, end: first + 2 }, 'escape')
    .offer('remove the backslash', removals)
    .offer('keep it with backticks', context.backticks(whole))
  // In a path or a pattern, the backslash is probably intended.
  if (PATH_OR_PATTERN.test(context.textOf(whole))) finding.fixes.reverse()
}

/** Reports `- from: Shop <shop@x.example>`. */
function checkEmailAddress(context: RuleContext, segments: readonly InlineSegment[], whole: Span): void {
  const last = segments.at(-1)
  if (segments.length < 2 || last?.kind !== 'opaque') return
  if (!last.text.includes('@') || /[:<]/.test(last.text)) return
  context.reporter
    .report('shown-otherwise', last, 'address')
    .offer('keep them with backticks', context.backticks(whole))
    .offer('remove them', context.stripMarks(last))
}

/** Reports a code span that an unescaped pipe splits over several cells. */
function reportSplitCodeSpan(context: RuleContext, first: Span, last: Span): void {
  const span = { start: first.start, end: last.end }
  const pipes = [...context.textOf(span).matchAll(UNESCAPED_PIPES)]
  const escapes = pipes.map((pipe) => insert(span.start + pipe.index, '\\'))
  context.reporter.report('shown-otherwise', span, 'pipe').offer('escape the pipe', escapes)
}
