import type { DiagnosticCode, Severity } from './codes.ts'

/** A stretch of one line. Lines and columns start at 1, and a column counts UTF-16 units. */
export interface Location {
  line: number
  column: number
  /** The column just after the stretch. */
  endColumn: number
  /** The line, cropped if it is long and free of control characters, and the column at which that text starts. */
  excerpt: { text: string; column: number }
}

/** An edit that mends a diagnostic. `applyFix` from `mdconfig/edit` applies it. */
export interface Fix {
  title: string
  /** The value, the comments and any formatting that is meant stay as they are, and only one reading is likely. */
  safe: boolean
  /** Each replaces a stretch, counted as in `Location`. They do not overlap. */
  edits: { line: number; column: number; endLine: number; endColumn: number; text: string }[]
}

export interface Diagnostic extends Location {
  code: DiagnosticCode
  severity: Severity
  /** The cause, in one line. */
  message: string
  /** The fix, in one line. */
  hint?: string
  /** The likeliest first. The hint shows that one. */
  fixes?: Fix[]
  file?: string
  /** A second place that matters, such as the first use of a repeated key. */
  related?: Location & { message: string; file?: string }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error'
}

/** Configs share the faults of their project and of their bases, and environments those of their config. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()]
}
