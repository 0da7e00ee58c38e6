import { insert, replace } from '../../base/source/edits.ts'
import { isWhitespace, skipIndent } from '../../base/source/span.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

const PADDED_LINE = /\S[ \t]+(?=\n|$)/g
/** Each # has a fix that holds the whole value. */
const LONGEST_MENDED_VALUE = 2000

/**
 *     timeout: 30 # seconds
 *     prefix: _internal_
 */
export function checkValues(context: RuleContext): void {
  const { spanIndex, reporter } = context
  const hasHashes = context.text.includes(' # ')
  for (const { kind: form, value } of spanIndex.spans) {
    if (value && form === 'code') checkPadding(context, value)
    if (value && hasHashes) checkHashes(context, value)
  }
  for (const { kind: form, value } of context.marked) {
    const isEmpty = form === 'pair' && value?.value === ''
    const comment = isEmpty && value.segments?.find(({ kind }) => kind === 'italic' || kind === 'struck')
    if (comment)
      reporter
        .report('comment-only-value', comment)
        .offer('if it is the value, put it in backticks', context.backticks(comment))
        .offer('remove the marks', comment.kind === 'italic' && context.unmark(comment))
  }
}

function checkHashes(context: RuleContext, value: ValueNode): void {
  for (const { kind, text, start } of value.segments ?? []) {
    const hash = kind === 'text' ? text.indexOf(' # ') : -1
    if (hash >= 0) reportHash(context, start + hash + 1, value)
  }
}

function reportHash(context: RuleContext, start: number, value: ValueNode): void {
  const finding = context.reporter.report('hash-comment', { start, end: value.end })
  if (value.end - value.start > LONGEST_MENDED_VALUE) return
  const marks = [replace({ start, end: skipIndent(context.text, start + 1) }, '*'), insert(value.end, '*')]
  finding
    .offer('write the comment in italics', start > value.start && marks)
    .offer('put the value in backticks', context.backticks(value))
}

/** A fenced value is exact. But if the fence's own line ends in spaces too, a tool has probably padded every line. */
function checkPadding({ text, reporter }: RuleContext, { start, end, value, fenceEnd }: ValueNode): void {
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
