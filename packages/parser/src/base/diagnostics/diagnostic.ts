import type { DiagnosticCode, Severity } from './codes.ts'

/** A range within one line. Lines and columns start at 1, and a column counts UTF-16 units. */
export interface Location {
  line: number
  column: number
  /** The column just after the range. */
  endColumn: number
  /** The text of the line, and the column at which it starts. A long line is cropped, and control characters are replaced. */
  excerpt: { text: string; column: number }
}

/** An edit that fixes a diagnostic. `applyFix` from `mdconfig/edit` applies it. */
export interface Fix {
  title: string
  /** A safe fix preserves the value, the comments and any intended formatting, and is the only likely correction. */
  safe: boolean
  /** Each edit replaces a range, which is counted as in `Location`. The edits do not overlap. */
  edits: { line: number; column: number; endLine: number; endColumn: number; text: string }[]
}

export interface Diagnostic extends Location {
  code: DiagnosticCode
  severity: Severity
  /** The cause, in one line. */
  message: string
  /** The fix, in one line. */
  hint?: string
  /** The most likely fix comes first, and the hint shows it. */
  fixes?: Fix[]
  file?: string
  /** A second relevant location, such as the first use of a repeated key. */
  related?: Location & { message: string; file?: string }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error'
}

/**
 * Removes duplicates. They arise because configs share the problems of their project and of their bases, and
 * environments share those of their config.
 */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byContent = new Map<string, Diagnostic>()
  for (const diagnostic of diagnostics) {
    // The hint is left out, because reading it would verify the fixes.
    const { file, line, column, endColumn, severity, code, message, related } = diagnostic
    byContent.set(JSON.stringify([file, line, column, endColumn, severity, code, message, related]), diagnostic)
  }
  return [...byContent.values()]
}
