import { trimSpan } from '../../base/source/span.ts'
import { joinPieces } from '../../read/inline/text.ts'
import { hasPiece, isComment, type Piece } from '../../read/model/inline-segment.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'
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
export function checkCommentsInData(review: Review): void {
  if (!review.marked.some(hasItalics)) return
  let emptiedCells: Piece[] = []
  let rowHasData = false
  const endRow = (): void => {
    // A row that is all italics is switched off.
    for (const italic of rowHasData ? emptiedCells : [])
      review.reporter.report('comment-in-data', italic, 'cell').offer('remove the marks', review.unmark(italic))
    emptiedCells = []
    rowHasData = false
  }
  for (const passage of review.roles.passages) {
    const { form, key, value, line } = passage
    if (form === 'row') endRow()
    else if (form === 'cell' && value?.value !== '') rowHasData = true
    else if (form === 'cell')
      emptiedCells.push(...(value?.pieces?.filter(({ kind }) => kind === 'italic').slice(0, 1) ?? []))
    if (line && (form === 'element' || form === 'prose') && checkItalicKey(review, passage, line.pieces)) continue
    if (key?.pieces) checkText(review, key.pieces, 'key')
    if (value?.pieces) checkText(review, value.pieces, 'value')
  }
  endRow()
}

function hasItalics({ line, key, value }: Passage): boolean {
  return [line, key, value].some((part) => hasPiece(part?.pieces ?? [], 'italic'))
}

function checkText(review: Review, pieces: readonly Piece[], place: 'key' | 'value'): void {
  if (!hasPiece(pieces, 'italic')) return
  const last = pieces.findLastIndex((next) => !isComment(next) && next.text.trim() !== '')
  const italics = pieces.filter(
    (next, index) => next.kind === 'italic' && index < last && !IN_PARENTHESES.test(review.typed(next)),
  )
  const [first] = italics
  if (!first) return
  const whole = trimSpan(review.text, pieces[0]?.start ?? 0, pieces[last]?.end ?? 0)
  review.reporter
    .report('comment-in-data', first, place)
    .offer('keep it with backticks', review.backticks(whole))
    .offer(
      'remove the marks',
      italics.flatMap((italic) => review.unmark(italic)),
    )
}

/** Returns whether it has reported the line. */
function checkItalicKey(review: Review, { form }: Passage, pieces: readonly Piece[]): boolean {
  const [first, second] = pieces
  if (first?.kind !== 'italic' || !second) return false
  const withColon = review.typed(first) + second.text.trimStart().slice(0, 1)
  if (!COLON_AT_EDGE.test(review.typed(first)) && !COLON_AT_EDGE.test(withColon)) return false
  // "*Note:* a sentence" is prose.
  if (form === 'prose' && !isPhrase(joinPieces(pieces))) return false
  review.reporter.report('comment-in-data', first, 'whole key').offer('make the key bold', review.unmark(first, '**'))
  return true
}
