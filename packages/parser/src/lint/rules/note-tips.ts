import { codeSpan } from '../../base/source/code-span.ts'
import { replace } from '../../base/source/edits.ts'
import { trimSpan } from '../../base/source/span.ts'
import { type InlineSegment, isComment } from '../../read/model/inline-segment.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/** Text that ends in a dash, such as `Clears data – `. */
const OPEN_END = /\S\s+[-–—]\s*$/
const BOLD_END = /^(?:\*\*|__)/
/** A note after a dash or in parentheses, such as ` - for links` or ` (for links)`. */
const NOTE = /^\s+(?:[-–—]\s+(\S.*?)|\((.*)\))\s*$/

/** Reports a comment that cuts a value short, and a note that becomes part of a value. */
export function checkNoteTips(context: RuleContext): void {
  for (const { value } of context.spansWithMarkup) {
    if (!value?.segments || value.segments.length < 2) continue
    const segments = value.segments.filter((segment) => isComment(segment) || segment.text.trim() !== '')
    const before = segments.at(-2)
    const last = segments.at(-1)
    if (!before || !last || context.isReported(value)) continue

    if (last.kind === 'italic') checkCutValue(context, before, last)
    if (segments.length === 2 && before.kind === 'code' && last.kind === 'text') checkKeptNote(context, value, last)
  }
}

/** Reports `- reset: **Clears data – _never on live_**`. */
function checkCutValue(context: RuleContext, before: InlineSegment, italic: InlineSegment): void {
  if (isComment(before)) return
  const isInsideBold = before.kind === 'text' && BOLD_END.test(context.text.slice(italic.end, italic.end + 2))
  if (!isInsideBold && !OPEN_END.test(before.text)) return
  context.reporter
    .report('misplaced-note', italic, 'cut')
    .offer('if it is part of the value, remove the emphasis markers', context.stripMarks(italic))
}

/** Reports a plain note after a code span, as in ``- accent: `#123456` - used for links``. */
function checkKeptNote(context: RuleContext, value: ValueNode, rest: InlineSegment): void {
  const match = NOTE.exec(rest.text)
  if (!match) return
  const note = match[1] ?? match[2]
  if (!note || !/\p{L}{2}/u.test(note)) return
  const span = trimSpan(context.text, rest.start, rest.end)
  context.reporter
    .report('misplaced-note', span, 'kept')
    .offer('if it is a note, put it in italics', replace(span, `_${note}_`))
    .offer(
      'if it is part of the value, put the whole value in backticks',
      replace(value, codeSpan(String(value.value))),
    )
}
