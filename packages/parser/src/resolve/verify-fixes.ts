import type { Finding, Mend } from '../base/diagnostics/finding.ts'
import { kindOf } from '../base/diagnostics/wording.ts'
import { applyEdits } from '../base/source/edits.ts'
import type { Document } from '../read/model/source-file.ts'

/** A trial reads the whole file again, so a file gets only so many. Past that, fixes are offered as they were made. */
const LONGEST_FILE = 48_000
const TEXT_FOR_TRIALS = 400_000
const MOST_TRIALS = 400

/** Drops each fix that would leave its diagnostic or bring an error, and unmarks a safe one that is not. */
export function tryMends(document: Document, read: (text: string) => Document): void {
  const { findings, lines } = document.reporter
  if (lines.text.length > LONGEST_FILE || findings.length === 0) return
  let left = Math.min(MOST_TRIALS, TEXT_FOR_TRIALS / lines.text.length)
  const before = countCodes(findings)
  const value = JSON.stringify(document.root.value)

  const holds = (finding: Finding, mend: Mend): boolean => {
    const trial = read(applyEdits(lines.text, mend.edits))
    const after = countCodes(trial.reporter.findings)
    const grown = [...after].filter(([code, count]) => count > (before.get(code) ?? 0)).map(([code]) => kindOf(code))
    mend.safe &&= !grown.includes('warning') && JSON.stringify(trial.root.value) === value
    return !grown.includes('error') && (after.get(finding.code) ?? 0) < (before.get(finding.code) ?? 0)
  }
  for (const finding of findings) finding.mends = finding.mends.filter((mend) => left-- < 1 || holds(finding, mend))
}

function countCodes(findings: readonly Finding[]): Map<Finding['code'], number> {
  const counts = new Map<Finding['code'], number>()
  for (const { code } of findings) counts.set(code, (counts.get(code) ?? 0) + 1)
  return counts
}
