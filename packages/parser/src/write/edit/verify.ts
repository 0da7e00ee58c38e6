import type { Value } from '../../base/data/value.ts'
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts'
import { levelOf } from '../../base/diagnostics/lookup.ts'
import { shorten } from '../../base/diagnostics/printable.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { describePath } from './change-data.ts'
import { type Difference, dataOf, firstDifference } from './compare.ts'

interface HasDiagnostics {
  diagnostics: Diagnostic[]
}

/** Returns the reason why an edited file is not acceptable: it has the wrong data, or a new error or warning. */
export function findProblem(before: SourceFile, after: SourceFile, expected: Value): string | undefined {
  const added = findNewDiagnostic(before, after)
  // A default that breaks its row's rule is dropped. The diagnostic states that rule, which says more than the difference.
  if (!after.reporter.hasErrors() && added?.code !== 'unclear-default') {
    const difference = firstDifference(expected, dataOf(after.root))
    if (difference) return describeDifference(difference)
  }
  if (!added) return undefined
  return `the page would get the ${added.severity} ${added.code}, since ${added.message}`
}

/**
 * Returns the first diagnostic whose code occurs more often after an edit than before it.
 * Tips do not count, because a new tip would reject an edit that an earlier release accepted.
 */
export function findNewDiagnostic(before: HasDiagnostics, after: HasDiagnostics): Diagnostic | undefined {
  const counts = new Map<string, number>()
  for (const { code } of before.diagnostics) {
    counts.set(code, (counts.get(code) ?? 0) + 1)
  }
  for (const diagnostic of after.diagnostics) {
    if (levelOf(diagnostic.code) === 'tip') continue
    const remaining = counts.get(diagnostic.code)
    if (!remaining) return diagnostic
    counts.set(diagnostic.code, remaining - 1)
  }
  return undefined
}

function describeDifference({ path, actual }: Difference): string {
  if (actual === undefined) return `${describePath(path)} would be lost`
  return `${describePath(path)} would read as ${shorten(JSON.stringify(actual))}`
}
