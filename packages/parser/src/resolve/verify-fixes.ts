import type { Finding } from '../base/diagnostics/finding.ts'
import { levelOf } from '../base/diagnostics/lookup.ts'
import { applyEdits } from '../base/source/edits.ts'
import type { SourceFile } from '../read/model/source-file.ts'

// Verifying a fix reads the whole file again, so these limits bound the work. Past them, fixes are offered unverified.
const MAX_FILE_LENGTH = 48_000
const MAX_TOTAL_LENGTH = 400_000
const MAX_TRIALS = 400

type CodeCounts = Map<Finding['code'], number>

/**
 * Applies each fix of a file on trial. It drops a fix that leaves its diagnostic in place or causes an error. A safe fix
 * that changes the value or causes a warning is marked as unsafe.
 */
export function verifyFixes(file: SourceFile, read: (text: string) => SourceFile): void {
  const { findings, lines } = file.reporter
  if (lines.text.length > MAX_FILE_LENGTH || findings.length === 0) return
  let trialsLeft = Math.min(MAX_TRIALS, Math.floor(MAX_TOTAL_LENGTH / lines.text.length))
  const before = countCodes(findings)
  const value = JSON.stringify(file.root.value)

  for (const finding of findings) {
    finding.fixes = finding.fixes.filter((fix) => {
      if (trialsLeft === 0) return true
      trialsLeft--
      const trial = read(applyEdits(lines.text, fix.edits))
      const after = countCodes(trial.reporter.findings)
      const addedLevels = findAddedCodes(before, after).map(levelOf)
      if (fix.safe) fix.safe = !addedLevels.includes('warning') && JSON.stringify(trial.root.value) === value
      const isResolved = countOf(after, finding.code) < countOf(before, finding.code)
      return isResolved && !addedLevels.includes('error')
    })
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
