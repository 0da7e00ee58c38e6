import { trimSpan } from '../../base/source/span.ts'
import { joinSegments } from '../../read/inline/text.ts'
import { hasSegment, type InlineSegment, isComment } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { isPhrase } from '../words.ts'

/** Italics that are all in parentheses, such as `*(optional)*`. */
const IN_PARENTHESES = /^.[(（].*[)）].$/s
/** Italics with a colon just inside or outside their end, as in `*port:*` and `*port*:`. */
const COLON_AT_EDGE = /[:：]\s*[*_]$|^[*_].*[*_]\s*[:：]$/s

/**
 * Reports italics that remove part of the data. Italics are a comment, and belong after the text that they describe.
 *
 *     - sign: Do *not* close
 *     - *port*: 80
 *     | Large | *ask us* |
 */
export function checkCommentsInData(context: RuleContext): void {
  if (!context.spansWithMarkup.some(hasItalics)) return
  let row: Row = { hasData: false, italics: [] }
  for (const span of context.spanIndex.spans) {
    if (span.kind === 'row') {
      reportEmptiedCells(context, row)
      row = { hasData: false, italics: [] }
    } else if (span.kind === 'cell') {
      addCell(row, span)
    }
    if (checkItalicKey(context, span)) continue
    if (span.key?.segments) checkText(context, span.key.segments, 'key')
    if (span.value?.segments) checkText(context, span.value.segments, 'value')
  }
  reportEmptiedCells(context, row)
}

/** What has been seen of the current table row. */
interface Row {
  hasData: boolean
  /** The first italics of each cell that has no other content. */
  italics: InlineSegment[]
}

function addCell(row: Row, { value }: ClassifiedSpan): void {
  if (value?.value !== '') {
    row.hasData = true
    return
  }
  const italic = value.segments?.find((segment) => segment.kind === 'italic')
  if (italic) row.italics.push(italic)
}

function reportEmptiedCells(context: RuleContext, row: Row): void {
  // A row that is all italics is commented out on purpose.
  if (!row.hasData) return
  for (const italic of row.italics) {
    context.reporter
      .report('comment-in-data', italic, 'cell')
      .offer('remove the emphasis markers', context.stripMarks(italic))
  }
}

function hasItalics({ line, key, value }: ClassifiedSpan): boolean {
  return [line, key, value].some((part) => hasSegment(part?.segments ?? [], 'italic'))
}

function checkText(context: RuleContext, segments: readonly InlineSegment[], place: 'key' | 'value'): void {
  if (!hasSegment(segments, 'italic')) return
  const last = segments.findLastIndex((segment) => !isComment(segment) && segment.text.trim() !== '')
  const italics = segments.filter(
    (segment, index) => segment.kind === 'italic' && index < last && !IN_PARENTHESES.test(context.textOf(segment)),
  )
  const [first] = italics
  if (!first) return
  const whole = trimSpan(context.text, segments[0]?.start ?? 0, segments[last]?.end ?? 0)
  context.reporter
    .report('comment-in-data', first, place)
    .offer('keep it with backticks', context.backticks(whole))
    .offer(
      'remove the emphasis markers',
      italics.flatMap((italic) => context.stripMarks(italic)),
    )
}

/** Reports a line that would be a pair if its key were not in italics. Returns whether it reported the line. */
function checkItalicKey(context: RuleContext, { kind, line }: ClassifiedSpan): boolean {
  if (!line) return false
  if (kind !== 'element' && kind !== 'prose') return false
  const { segments } = line
  const [first, second] = segments
  if (first?.kind !== 'italic' || !second) return false
  const withColon = context.textOf(first) + second.text.trimStart().slice(0, 1)
  if (!COLON_AT_EDGE.test(context.textOf(first)) && !COLON_AT_EDGE.test(withColon)) return false
  // "*Note:* a sentence" is prose.
  if (kind === 'prose' && !isPhrase(joinSegments(segments))) return false
  context.reporter
    .report('comment-in-data', first, 'whole key')
    .offer('make the key bold', context.stripMarks(first, '**'))
  return true
}
