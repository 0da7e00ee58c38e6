import type { Finding, RawFix } from '../base/diagnostics/finding.ts'
import { levelOf } from '../base/diagnostics/wording.ts'
import { applyEdits } from '../base/source/edits.ts'
import type { SourceFile } from '../read/model/source-file.ts'

/** A trial reads the whole file again, so a file gets only so many. Past that, fixes are offered as they were made. */
const LONGEST_FILE = 48_000
const TEXT_FOR_TRIALS = 400_000
const MOST_TRIALS = 400

/** Drops each fix that would leave its diagnostic or bring an error, and unmarks a safe one that is not. */
export function verifyFixes(document: SourceFile, read: (text: string) => SourceFile): void {
  const { findings, lines } = document.reporter
  if (lines.text.length > LONGEST_FILE || findings.length === 0) return
  let left = Math.min(MOST_TRIALS, TEXT_FOR_TRIALS / lines.text.length)
  const before = countCodes(findings)
  const value = JSON.stringify(document.root.value)

  const holds = (finding: Finding, fix: RawFix): boolean => {
    const trial = read(applyEdits(lines.text, fix.edits))
    const after = countCodes(trial.reporter.findings)
    const grown = [...after].filter(([code, count]) => count > (before.get(code) ?? 0)).map(([code]) => levelOf(code))
    fix.safe &&= !grown.includes('warning') && JSON.stringify(trial.root.value) === value
    return !grown.includes('error') && (after.get(finding.code) ?? 0) < (before.get(finding.code) ?? 0)
  }
  for (const finding of findings) finding.fixes = finding.fixes.filter((fix) => left-- < 1 || holds(finding, fix))
}

function countCodes(findings: readonly Finding[]): Map<Finding['code'], number> {
  const counts = new Map<Finding['code'], number>()
  for (const { code } of findings) counts.set(code, (counts.get(code) ?? 0) + 1)
  return counts
}
