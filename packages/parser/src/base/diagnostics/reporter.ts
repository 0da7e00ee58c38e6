import { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import type { Details, DiagnosticCode, Severity } from './codes.ts'
import type { Diagnostic } from './diagnostic.ts'
import { Finding } from './finding.ts'
import { toLazyDiagnostic } from './lazy-fixes.ts'
import { levelOf } from './lookup.ts'
import { SecretText } from './secret-text.ts'

/** Thrown when a file exceeds a limit and would cost too much to read. `read-source.ts` turns it into a diagnostic. */
export class LimitError extends Error {
  readonly reason: 'too-deep' | 'block' | 'file'
  readonly offset: number

  constructor(reason: LimitError['reason'], offset: number) {
    super(reason)
    this.reason = reason
    this.offset = offset
  }
}

/** The options that decide whether a warning is hidden, shown or treated as an error. */
export interface Strictness {
  strict: boolean | 'all'
  allow: readonly string[]
}

/** Fixes take more memory than the rest of a diagnostic, and a hostile file has one on every line. */
const MAX_FINDINGS_WITH_FIXES = 20_000
const LENIENT: Strictness = { strict: false, allow: [] }

type Arguments<Code extends DiagnosticCode> =
  Details<Code> extends undefined ? [] : [details: Details<Code>, related?: Finding['related']]

/** Collects the findings of one text. */
export class Reporter {
  readonly lines: LineIndex
  readonly file: string | undefined
  readonly findings: Finding[] = []
  /** This is set for an override, where any value may be a secret. Its diagnostics show positions and keys, but no text. */
  readonly isPrivate: boolean
  /** The secrets in the text, which no diagnostic shows. */
  readonly secrets: SecretText

  constructor(text: string, file: string | undefined, isPrivate = false) {
    this.isPrivate = isPrivate
    this.lines = new LineIndex(text)
    this.file = file
    this.secrets = new SecretText(text)
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, ...[details, related]: Arguments<Code>): Finding {
    const finding = new Finding(code, span, details, related)
    this.findings.push(finding)
    finding.takesFixes = this.findings.length <= MAX_FINDINGS_WITH_FIXES && !this.isPrivate
    return finding
  }

  hasErrors(strictness = LENIENT): boolean {
    return this.findings.some((finding) => severityOf(finding, strictness) === 'error')
  }

  /** Returns the diagnostics in the order of the file, without the warnings that `allow` hides. */
  diagnostics(strictness = LENIENT): Diagnostic[] {
    const diagnostics: Diagnostic[] = []
    for (const finding of this.findings.toSorted(compareFindings)) {
      const severity = severityOf(finding, strictness)
      if (severity) diagnostics.push(toLazyDiagnostic(finding, severity, this))
    }
    return diagnostics
  }
}

/** Orders findings by their position, and then by their code. */
function compareFindings(a: Finding, b: Finding): number {
  if (a.span.start !== b.span.start) return a.span.start - b.span.start
  if (a.code === b.code) return 0
  return a.code < b.code ? -1 : 1
}

/** Returns `undefined` for a warning that `allow` hides. */
function severityOf(finding: Finding, { strict, allow }: Strictness): Severity | undefined {
  const { code } = finding
  const level = finding.level ?? levelOf(code)
  if (level === 'error') return 'error'
  if (allow.includes(code)) return undefined
  if (level === 'warning' && strict) return 'error'
  if (level === 'advice' && strict === 'all') return 'error'
  return 'warning'
}
