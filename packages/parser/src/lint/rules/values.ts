import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { isWhitespace, skipIndent } from '../../base/source/span.ts'
import type { ScalarNode, ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/** The last visible character of a line, with the spaces and tabs after it. */
const PADDED_LINE = /\S[ \t]+(?=\n|$)/g
/** A longer value gets no fixes, because each `#` in it would get a fix with a copy of the whole value. */
const MAX_FIXABLE_LENGTH = 2000

/**
 * Reports trailing spaces in a fenced value, a `#` that starts no comment, and a value that is only a comment.
 *
 *     timeout: 30 # seconds
 *     prefix: _internal_
 */
export function checkValues(context: RuleContext): void {
  const hasHashes = context.text.includes(' # ')
  for (const { kind, value } of context.spanIndex.spans) {
    if (!value) continue
    if (kind === 'code' && value.kind === 'scalar') checkTrailingSpaces(context, value)
    if (hasHashes) checkHashes(context, value)
  }
  for (const { kind, value } of context.spansWithMarkup) {
    if (kind === 'pair' && value?.value === '') checkCommentOnlyValue(context, value)
  }
}

function checkCommentOnlyValue(context: RuleContext, value: ValueNode): void {
  const comment = value.segments?.find(({ kind }) => kind === 'italic' || kind === 'struck')
  if (!comment) return
  const finding = context.reporter.report('comment-only-value', comment)
  finding.offer('if it is the value, put it in backticks', context.backticks(comment))
  if (comment.kind === 'italic') finding.offer('remove the emphasis markers', context.stripMarks(comment))
}

function checkHashes(context: RuleContext, value: ValueNode): void {
  for (const { kind, text, start } of value.segments ?? []) {
    if (kind !== 'text') continue
    const hash = text.indexOf(' # ')
    if (hash >= 0) reportHash(context, start + hash + 1, value)
  }
}

function reportHash(context: RuleContext, start: number, value: ValueNode): void {
  const finding = context.reporter.report('hash-comment', { start, end: value.end })
  if (value.end - value.start > MAX_FIXABLE_LENGTH) return
  const marks = [replace({ start, end: skipIndent(context.text, start + 1) }, '*'), insert(value.end, '*')]
  if (start > value.start) finding.offer('write the comment in italics', marks)
  finding.offer('put the value in backticks', context.backticks(value))
}

/** A fenced value is exact. But if the fence's own line ends in spaces too, a tool has probably padded every line. */
function checkTrailingSpaces(context: RuleContext, node: ScalarNode): void {
  const { text, reporter } = context
  const { start, end, value, fenceEnd } = node
  if (!isWhitespace(text.charCodeAt(end - 1)) || String(value).search(PADDED_LINE) < 0) return
  const padded = new RegExp(PADDED_LINE)
  padded.lastIndex = end
  const found = padded.exec(text)
  if (!found) return
  const removals: Edit[] = []
  for (const match of text.slice(start, fenceEnd).matchAll(PADDED_LINE)) {
    const offset = start + match.index
    removals.push(replace({ start: offset + 1, end: offset + match[0].length }, ''))
  }
  reporter
    .report('trailing-space', { start: found.index + 1, end: padded.lastIndex })
    .offer('remove the trailing spaces', removals)
    .offer("keep them, and remove only those on the opening fence's line", removals[0])
}
