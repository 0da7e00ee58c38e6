import type { Finding, RawFix } from '../base/diagnostics/finding.ts'
import { levelOf } from '../base/diagnostics/lookup.ts'
import { applyEdits } from '../base/source/edits.ts'
import type { SourceFile } from '../read/model/source-file.ts'

// Verifying a fix reads the whole file again, so these limits bound the work. Past them, fixes are offered unverified.
const MAX_FILE_LENGTH = 48_000
const MAX_TOTAL_LENGTH = 400_000
const MAX_TRIALS = 400

type CodeCounts = Map<Finding['code'], number>

/**
 * Prepares each finding to apply its fixes on trial. That drops a fix which leaves its diagnostic in place or causes an
 * error. A safe fix that changes the value or causes a warning is marked as unsafe.
 */
export function prepareFixTrials(file: SourceFile, read: (text: string) => SourceFile): void {
  const { findings, lines } = file.reporter
  const withFixes = findings.filter((finding) => finding.fixes.length > 0)
  if (lines.text.length > MAX_FILE_LENGTH || withFixes.length === 0) return
  // Later stages add findings and fill in variables, so both are recorded now.
  const before = countCodes(findings)
  const value = JSON.stringify(file.root.value)

  function works(finding: Finding, fix: RawFix): boolean {
    const trial = read(applyEdits(lines.text, fix.edits))
    const after = countCodes(trial.reporter.findings)
    const addedLevels = findAddedCodes(before, after).map(levelOf)
    if (fix.safe) fix.safe = !addedLevels.includes('warning') && JSON.stringify(trial.root.value) === value
    const isResolved = countOf(after, finding.code) < countOf(before, finding.code)
    return isResolved && !addedLevels.includes('error')
  }

  let trialsLeft = Math.min(MAX_TRIALS, Math.floor(MAX_TOTAL_LENGTH / lines.text.length))
  for (const finding of withFixes) {
    if (trialsLeft <= 0) return
    const trials = trialsLeft
    trialsLeft -= finding.fixes.length
    finding.verifyFixes = () => {
      finding.fixes = finding.fixes.filter((fix, index) => index >= trials || works(finding, fix))
    }
  }
}

function countCodes(findings: readonly Finding[]): CodeCounts {
  const counts: CodeCounts = new Map()
  for (const { code } of findings) counts.set(code, countOf(counts, code) + 1)
  return counts
}

function countOf(counts: CodeCounts, code: Finding['code']): number {
  return counts.get(code) ?? 0
}

function findAddedCodes(before: CodeCounts, after: CodeCounts): Finding['code'][] {
  return [...after.keys()].filter((code) => countOf(after, code) > countOf(before, code))
}
