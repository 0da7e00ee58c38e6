import { codeSpan } from '../../base/source/code-span.ts'
import { replace } from '../../base/source/edits.ts'
import { trimSpan } from '../../base/source/span.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { RuleContext } from '../rule-context.ts'

const OPEN_END = /\S\s+[-–—]\s*$/
const BOLD_END = /^(?:\*\*|__)/
const NOTE = /^\s+(?:[-–—]\s+(\S.*?)|\((.*)\))\s*$/

export function checkNoteTips(context: RuleContext): void {
  const { marked, reporter, text } = context
  for (const { value } of marked) {
    const segments =
      value?.segments?.length === 1
        ? undefined
        : value?.segments?.filter((next) => isComment(next) || next.text.trim() !== '')
    const [before, last] = [segments?.at(-2), segments?.at(-1)]
    if (!value || !before || !last || context.isReported(value)) continue

    //     - reset: **Clears data – _never on live_**
    if (last.kind === 'italic' && !isComment(before)) {
      const isCut =
        OPEN_END.test(before.text) || (before.kind === 'text' && BOLD_END.test(text.slice(last.end, last.end + 2)))
      if (isCut)
        reporter
          .report('misplaced-note', last, 'cut')
          .offer('if it is part of the value, remove the marks', context.unmark(last))
    }
    //     - accent: `#123456` - used for links
    const [, dashed, enclosed] =
      (segments?.length === 2 && before.kind === 'code' && last.kind === 'text' && NOTE.exec(last.text)) || []
    const note = dashed ?? enclosed
    if (note && /\p{L}{2}/u.test(note)) {
      const span = trimSpan(text, last.start, last.end)
      reporter
        .report('misplaced-note', span, 'kept')
        .offer('if it is a note, put it in italics', replace(span, `_${note}_`))
        .offer('if it is part of the value, put the whole in backticks', replace(value, codeSpan(String(value.value))))
    }
  }
}
