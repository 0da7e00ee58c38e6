import type { DiagnosticCode, Severity } from './catalogue.ts'

/** A stretch of one line. Lines and columns start at 1, and a column counts UTF-16 units. */
export interface Location {
  line: number
  column: number
  /** The column just after the stretch. */
  endColumn: number
  /** The line, cropped if it is long and free of control characters, and the column at which that text starts. */
  excerpt: { text: string; column: number }
}

export interface Diagnostic extends Location {
  code: DiagnosticCode
  severity: Severity
  /** The cause, in one line. */
  message: string
  /** The fix, in one line. */
  hint?: string
  file?: string
  /** A second place that matters, such as the first use of a repeated key. */
  related?: Location & { message: string }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error'
}
