import { insert, replace } from '../../base/source/edits.ts'
import { isWhitespace, skipIndent } from '../../base/source/span.ts'
import type { Origin } from '../../read/model/value-node.ts'
import type { Review } from '../rule-context.ts'

const PADDED_LINE = /\S[ \t]+(?=\n|$)/g
/** Each # has a fix that holds the whole value. */
const LONGEST_MENDED_VALUE = 2000

/**
 *     timeout: 30 # seconds
 *     prefix: _internal_
 */
export function checkValues(review: Review): void {
  const { roles, reporter } = review
  const hasHashes = review.text.includes(' # ')
  for (const { form, value } of roles.passages) {
    if (value && form === 'code') checkPadding(review, value)
    if (value && hasHashes) checkHashes(review, value)
  }
  for (const { form, value } of review.marked) {
    const isEmpty = form === 'pair' && value?.value === ''
    const comment = isEmpty && value.pieces?.find(({ kind }) => kind === 'italic' || kind === 'struck')
    if (comment)
      reporter
        .report('comment-only-value', comment)
        .offer('if it is the value, put it in backticks', review.backticks(comment))
        .offer('remove the marks', comment.kind === 'italic' && review.unmark(comment))
  }
}

function checkHashes(review: Review, value: Origin): void {
  for (const { kind, text, start } of value.pieces ?? []) {
    const hash = kind === 'text' ? text.indexOf(' # ') : -1
    if (hash >= 0) reportHash(review, start + hash + 1, value)
  }
}

function reportHash(review: Review, start: number, value: Origin): void {
  const finding = review.reporter.report('hash-comment', { start, end: value.end })
  if (value.end - value.start > LONGEST_MENDED_VALUE) return
  const marks = [replace({ start, end: skipIndent(review.text, start + 1) }, '*'), insert(value.end, '*')]
  finding
    .offer('write the comment in italics', start > value.start && marks)
    .offer('put the value in backticks', review.backticks(value))
}

/** A fenced value is exact. But if the fence's own line ends in spaces too, a tool has probably padded every line. */
function checkPadding({ text, reporter }: Review, { start, end, value, fenceEnd }: Origin): void {
  if (!isWhitespace(text.charCodeAt(end - 1)) || String(value).search(PADDED_LINE) < 0) return
  const padded = new RegExp(PADDED_LINE)
  padded.lastIndex = end
  const found = padded.exec(text)
  if (!found) return
  const spaces = Array.from(text.slice(start, fenceEnd).matchAll(PADDED_LINE), ({ 0: line, index }) =>
    replace({ start: start + index + 1, end: start + index + line.length }, ''),
  )
  reporter
    .report('trailing-space', { start: found.index + 1, end: padded.lastIndex })
    .offer('remove the trailing spaces', spaces)
    .offer("keep them, and remove only those on the opening fence's line", spaces[0])
}
