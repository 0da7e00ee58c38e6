import type { Edit } from '../source/edits.ts'
import type { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import type { DiagnosticCode } from './codes.ts'
import type { SecretText } from './secret-text.ts'
import type { Level } from './table.ts'

/** A `Fix` whose edits use offsets instead of lines and columns. */
export interface RawFix {
  title: string
  safe: boolean
  edits: Edit[]
}

/** The text that a finding is about. */
export interface ReportedSource {
  lines: LineIndex
  file: string | undefined
  isPrivate: boolean
  secrets: SecretText
}

/** A reported problem. It becomes a `Diagnostic`, with a message and a position, only when one is requested. */
export class Finding {
  readonly code: DiagnosticCode
  readonly span: Span
  readonly details: unknown
  readonly related: (Span & { message: string; reporter?: ReportedSource }) | undefined
  /** This replaces the level of the code. The edition uses it to turn some tips into advice. */
  level: Level | undefined
  /** The most likely fix comes first. */
  fixes: RawFix[] = []
  /** Drops the fixes that do not work. That reads the file again, so it waits until a fix is shown or applied. */
  verifyFixes: (() => void) | undefined
  /** This text is appended to the message. */
  remark = ''
  /** Whether the general hint follows the first fix, which may be a wrong guess. */
  keepsHint = false
  /** When this is false, `offer` does nothing. */
  takesFixes = true

  constructor(code: DiagnosticCode, { start, end }: Span, details: unknown, related: Finding['related']) {
    this.code = code
    this.span = { start, end }
    this.details = details
    this.related = related
  }

  /** Adds a fix, unless there are no edits. */
  offer(title: string, edits: Edit | Edit[] | undefined | false, safe = false): this {
    if (!edits || !this.takesFixes) return this
    const list = Array.isArray(edits) ? edits : [edits]
    if (list.length > 0) this.fixes = this.fixes.concat({ title, safe, edits: list })
    return this
  }

  /** Adds a fix that is the only likely one, and that preserves the value and the comments. */
  offerSafe(title: string, edits: Edit | Edit[] | undefined | false): this {
    return this.offer(title, edits, true)
  }
}
