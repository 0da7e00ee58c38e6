import { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import type { Details, DiagnosticCode, Severity } from './codes.ts'
import { toDiagnostic } from './describe.ts'
import type { Diagnostic } from './diagnostic.ts'
import { Finding } from './finding.ts'
import { levelOf } from './wording.ts'

/** Thrown past a limit, where reading on would cost too much. `readDocument` makes it a diagnostic. */
export class LimitError extends Error {
  readonly reason: 'too-deep' | 'block' | 'file'
  readonly offset: number

  constructor(reason: LimitError['reason'], offset: number) {
    super(reason)
    this.reason = reason
    this.offset = offset
  }
}

/** The options that decide what a warning counts as. */
export interface Strictness {
  strict: boolean | 'all'
  allow: readonly string[]
}

/** Fixes take more memory than the rest of a diagnostic, and a hostile file has one on every line. */
const MOST_WITH_FIXES = 20_000
const LENIENT: Strictness = { strict: false, allow: [] }

type Arguments<Code extends DiagnosticCode> =
  Details<Code> extends undefined ? [] : [details: Details<Code>, related?: Finding['related']]

/** Collects the findings of one text. */
export class Reporter {
  readonly lines: LineIndex
  readonly file: string | undefined
  readonly findings: Finding[] = []
  /** Of an override: any value may be a secret, so a diagnostic has its place and its keys, and none of its text. */
  readonly isPrivate: boolean

  constructor(text: string, file: string | undefined, isPrivate = false) {
    this.isPrivate = isPrivate
    this.lines = new LineIndex(text)
    this.file = file
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, ...[details, related]: Arguments<Code>): Finding {
    const finding = new Finding(code, span, details, related)
    finding.takesFixes = this.findings.push(finding) <= MOST_WITH_FIXES && !this.isPrivate
    return finding
  }

  hasErrors(strictness = LENIENT): boolean {
    return this.findings.some(({ code }) => severityOf(code, strictness) === 'error')
  }

  /** Everything that is not allowed, in the order of the file. */
  diagnostics(strictness = LENIENT): Diagnostic[] {
    return this.findings
      .toSorted((a, b) => a.span.start - b.span.start || Number(a.code > b.code) - Number(a.code < b.code))
      .flatMap((finding) => {
        const severity = severityOf(finding.code, strictness)
        return severity ? toDiagnostic(finding, severity, this) : []
      })
  }
}

function severityOf(code: DiagnosticCode, { strict, allow }: Strictness): Severity | undefined {
  const kind = levelOf(code)
  if (kind === 'error') return kind
  if (allow.includes(code)) return undefined
  return (strict === 'all' && kind !== 'tip') || (strict && kind === 'warning') ? 'error' : 'warning'
}
