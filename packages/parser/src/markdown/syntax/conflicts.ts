import type { Reporter } from '../../base/diagnostics/reporter.ts'
import { lineEnd, type Span } from '../../base/source/span.ts'

const MARKER = '<<<<<<< '

/** Reports each merge conflict outside the fenced blocks. */
export function reportConflicts(text: string, fenced: readonly Span[], reporter: Reporter): void {
  let fenceIndex = 0
  for (let start = text.indexOf(MARKER); start >= 0; start = text.indexOf(MARKER, start + 1)) {
    while ((fenced[fenceIndex]?.end ?? text.length) < start) fenceIndex++
    const isInCode = (fenced[fenceIndex]?.start ?? text.length) < start
    if (isInCode) continue
    const startsLine = start === 0 || text[start - 1] === '\n'
    if (startsLine) reporter.report('conflict-marker', { start, end: lineEnd(text, start) })
  }
}
