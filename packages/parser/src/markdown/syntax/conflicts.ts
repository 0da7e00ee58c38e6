import type { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Span } from '../../base/source/span.ts'
import { lineEnd } from '../../base/source/span.ts'

const MARKER = '<<<<<<< '

/** Reports each merge conflict outside the fenced blocks. */
export function reportConflicts(text: string, fenced: readonly Span[], reporter: Reporter): void {
  let next = 0
  for (let start = text.indexOf(MARKER); start >= 0; start = text.indexOf(MARKER, start + 1)) {
    while ((fenced[next]?.end ?? text.length) < start) next++
    const isCode = (fenced[next]?.start ?? text.length) < start
    if (!isCode && (start === 0 || text[start - 1] === '\n'))
      reporter.report('conflict-marker', { start, end: lineEnd(text, start) })
  }
}
