import type { Fix } from '../../base/diagnostics/diagnostic.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { applyFix } from './apply-fix.ts'
import { dataOf, isSame } from './compare.ts'

/** A fix may uncover another, but never for long. */
const MOST_ROUNDS = 100
/** How often a round reads the text, while it looks for the few fixes that do not hold together. */
const MOST_READS = 32

/** Applies safe fixes until none is left. A text with errors stays as it is; `read` gives a text's own document. */
export function fixAll(source: string, read: (text: string) => SourceFile): string {
  let text = source
  let document = read(text)
  if (document.reporter.hasErrors()) return source
  const value = dataOf(document.root)
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const start = text
    let taken: Fix[] = []
    // All at once, which is one read. Only if that changes the value are they halved.
    const batches = [
      apart(
        document.reporter.diagnostics(document.format).flatMap(({ fixes }) => fixes?.find(({ safe }) => safe) ?? []),
      ),
    ]
    for (const fixes of batches) {
      if (fixes.length === 0 || batches.length > MOST_READS) break
      const fixed = applyFix(start, { edits: [...taken, ...fixes].flatMap(({ edits }) => edits) })
      const trial = read(fixed)
      if (!trial.reporter.hasErrors() && isSame(value, dataOf(trial.root)))
        [text, document, taken] = [fixed, trial, [...taken, ...fixes]]
      else if (fixes.length > 1) batches.push(fixes.slice(0, fixes.length >> 1), fixes.slice(fixes.length >> 1))
    }
    if (text === start) break
  }
  return text
}

/** The fixes that do not touch the one before. The others wait for the next round. */
function apart(fixes: Fix[]): Fix[] {
  let reached = { endLine: 0, endColumn: 0 }
  return fixes.filter(({ edits }) => {
    const [first] = edits
    if (!first || (first.line - reached.endLine || first.column - reached.endColumn) <= 0) return false
    reached = edits.at(-1) ?? first
    return true
  })
}
