import { trimSpan } from '../../base/source/span.ts'
import { joinSegments } from '../../read/inline/text.ts'
import { hasSegment, type InlineSegment, isComment } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { isPhrase } from '../words.ts'

const IN_PARENTHESES = /^.[(（].*[)）].$/s
const COLON_AT_EDGE = /[:：]\s*[*_]$|^[*_].*[*_]\s*[:：]$/s

/**
 * Italics are a comment, which belongs after the text that it is about.
 *
 *     - sign: Do *not* close
 *     - *port*: 80
 *     | Large | *ask us* |
 */
export function checkCommentsInData(context: RuleContext): void {
  if (!context.marked.some(hasItalics)) return
  let emptiedCells: InlineSegment[] = []
  let rowHasData = false
  const endRow = (): void => {
    // A row that is all italics is switched off.
    for (const italic of rowHasData ? emptiedCells : [])
      context.reporter.report('comment-in-data', italic, 'cell').offer('remove the marks', context.unmark(italic))
    emptiedCells = []
    rowHasData = false
  }
  for (const classified of context.spanIndex.spans) {
    const { kind: form, key, value, line } = classified
    if (form === 'row') endRow()
    else if (form === 'cell' && value?.value !== '') rowHasData = true
    else if (form === 'cell')
      emptiedCells.push(...(value?.segments?.filter(({ kind }) => kind === 'italic').slice(0, 1) ?? []))
    if (line && (form === 'element' || form === 'prose') && checkItalicKey(context, classified, line.segments)) continue
    if (key?.segments) checkText(context, key.segments, 'key')
    if (value?.segments) checkText(context, value.segments, 'value')
  }
  endRow()
}

function hasItalics({ line, key, value }: ClassifiedSpan): boolean {
  return [line, key, value].some((part) => hasSegment(part?.segments ?? [], 'italic'))
}

function checkText(context: RuleContext, segments: readonly InlineSegment[], place: 'key' | 'value'): void {
  if (!hasSegment(segments, 'italic')) return
  const last = segments.findLastIndex((next) => !isComment(next) && next.text.trim() !== '')
  const italics = segments.filter(
    (next, index) => next.kind === 'italic' && index < last && !IN_PARENTHESES.test(context.typed(next)),
  )
  const [first] = italics
  if (!first) return
  const whole = trimSpan(context.text, segments[0]?.start ?? 0, segments[last]?.end ?? 0)
  context.reporter
    .report('comment-in-data', first, place)
    .offer('keep it with backticks', context.backticks(whole))
    .offer(
      'remove the marks',
      italics.flatMap((italic) => context.unmark(italic)),
    )
}

/** Returns whether it has reported the line. */
function checkItalicKey(
  context: RuleContext,
  { kind: form }: ClassifiedSpan,
  segments: readonly InlineSegment[],
): boolean {
  const [first, second] = segments
  if (first?.kind !== 'italic' || !second) return false
  const withColon = context.typed(first) + second.text.trimStart().slice(0, 1)
  if (!COLON_AT_EDGE.test(context.typed(first)) && !COLON_AT_EDGE.test(withColon)) return false
  // "*Note:* a sentence" is prose.
  if (form === 'prose' && !isPhrase(joinSegments(segments))) return false
  context.reporter.report('comment-in-data', first, 'whole key').offer('make the key bold', context.unmark(first, '**'))
  return true
}
