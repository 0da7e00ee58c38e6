import type { Value } from '../../base/data/value.ts'
import type { Fix } from '../../base/diagnostics/diagnostic.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { applyFix } from './apply-fix.ts'
import { dataOf, isSameData } from './compare.ts'

/** One fix can uncover another, so fixing runs in rounds. Real files need only a few. */
const MAX_ROUNDS = 100
/** This limits how often a round parses the text while it searches for the few fixes that conflict. */
const MAX_BATCHES = 32

type ReadFile = (text: string) => SourceFile

interface Revision {
  text: string
  file: SourceFile
}

/** Applies safe fixes until none is left. A text with errors is returned as it is. `read` parses a text alone. */
export function fixAll(source: string, read: ReadFile): string {
  let current: Revision = { text: source, file: read(source) }
  if (current.file.reporter.hasErrors()) return source

  const expected = dataOf(current.file.root)
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = runRound(current, expected, read)
    if (next.text === current.text) break
    current = next
  }
  return current.text
}

/** Tries all fixes at once, which takes one parse. A batch that changes the value is split in half and tried again. */
function runRound(start: Revision, expected: Value, read: ReadFile): Revision {
  let result = start
  let accepted: Fix[] = []
  const batches = [independentSafeFixes(start.file)]
  for (const batch of batches) {
    if (batch.length === 0 || batches.length > MAX_BATCHES) break
    const fixes = [...accepted, ...batch]
    const text = applyFix(start.text, { edits: fixes.flatMap((fix) => fix.edits) })
    const file = read(text)
    if (!file.reporter.hasErrors() && isSameData(expected, dataOf(file.root))) {
      result = { text, file }
      accepted = fixes
    } else if (batch.length > 1) {
      const middle = Math.floor(batch.length / 2)
      batches.push(batch.slice(0, middle), batch.slice(middle))
    }
  }
  return result
}

/** Returns the safe fixes that do not touch the previous one. The others wait for the next round. */
function independentSafeFixes(file: SourceFile): Fix[] {
  const fixes: Fix[] = []
  let previous = { endLine: 0, endColumn: 0 }
  for (const diagnostic of file.reporter.diagnostics(file.format)) {
    const fix = diagnostic.fixes?.find(({ safe }) => safe)
    const first = fix?.edits[0]
    if (!fix || !first) continue
    if (first.line < previous.endLine) continue
    if (first.line === previous.endLine && first.column <= previous.endColumn) continue
    fixes.push(fix)
    previous = fix.edits.at(-1) ?? first
  }
  return fixes
}
