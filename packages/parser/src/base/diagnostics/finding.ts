import type { Edit } from '../source/edits.ts'
import type { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import type { DiagnosticCode } from './codes.ts'

/** A `Fix` in offsets. */
export interface RawFix {
  title: string
  safe: boolean
  edits: Edit[]
}

/** The text that a finding is about. */
export interface Reported {
  lines: LineIndex
  file: string | undefined
  isPrivate: boolean
}

/** A diagnostic before it is worded and placed. */
export class Finding {
  readonly code: DiagnosticCode
  readonly span: Span
  readonly details: unknown
  readonly related: (Span & { message: string; reporter?: Reported }) | undefined
  /** The likeliest first. */
  fixes: RawFix[] = []
  /** More of the message. */
  remark = ''
  /** Whether the general hint follows the first fix, which may be a wrong guess. */
  keepsHint = false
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

  /** Adds the one likely fix, which keeps the value and the comments. */
  offerSafe(title: string, edits: Edit | Edit[] | undefined | false): this {
    return this.offer(title, edits, true)
  }
}
