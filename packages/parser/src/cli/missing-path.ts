import type { Document } from '../model/document.ts'
import { BAD_CONFIG } from './command.ts'
import { explainLines } from './explained-lines.ts'
import { reportPath } from './path-report.ts'
import { formatPathReport } from './path-view.ts'

/** Says on standard error what `explain` would, and returns the exit code. */
export function showMissingPath(config: Document, typed: string): number {
  process.stderr.write(formatPathReport(reportPath(config.whole, [], explainLines(config), typed), []))
  return BAD_CONFIG
}
