import { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import { catalogue, type Details, type DiagnosticCode, type Site, type Wording } from './catalogue.ts'
import type { Diagnostic, Location } from './diagnostic.ts'
import { printable } from './printable.ts'

const EXCERPT_LENGTH = 100
const EXCERPT_LEAD = 40

/** Thrown past a limit, where reading on would cost too much. `readDocument` makes it a diagnostic. */
export class Refusal extends Error {
  readonly reason: 'too-deep' | 'block' | 'file'
  readonly offset: number

  constructor(reason: Refusal['reason'], offset: number) {
    super(reason)
    this.reason = reason
    this.offset = offset
  }
}

type Arguments<Code extends DiagnosticCode> =
  Details<Code> extends undefined ? [] : [details: Details<Code>, related?: Span & { message: string }]

/** Collects the diagnostics of one text while reading goes on. */
export class Reporter {
  readonly lines: LineIndex
  readonly #file: string | undefined
  readonly #found: Diagnostic[] = []

  constructor(text: string, file: string | undefined) {
    this.lines = new LineIndex(text)
    this.#file = file
  }

  report<Code extends DiagnosticCode>(code: Code, span: Span, ...[details, related]: Arguments<Code>): void {
    const { kind, word } = catalogue[code]
    const severity = kind === 'error' ? kind : 'warning'
    const location = this.#locate(span)
    const site = this.#site(span.start, location)
    const { message, hint } = (word as (site: Site, details: unknown) => Wording)(site, details)
    const diagnostic: Diagnostic = { code, severity, message: printable(message), hint: printable(hint), ...location }
    if (this.#file !== undefined) diagnostic.file = this.#file
    if (related) diagnostic.related = { message: related.message, ...this.#locate(related) }
    this.#found.push(diagnostic)
  }

  /** Everything reported, in the order of the file. */
  diagnostics(strict: boolean): Diagnostic[] {
    const found = this.#found
    for (const diagnostic of found)
      if (strict && catalogue[diagnostic.code].kind === 'warning') diagnostic.severity = 'error'
    return found.sort(
      (a, b) => a.line - b.line || a.column - b.column || Number(a.code > b.code) - Number(a.code < b.code),
    )
  }

  #locate({ start, end }: Span): Location {
    const { text } = this.lines
    const { line, column } = this.lines.position(start)
    const first = start - column + 1
    const last = this.lines.endOf(line)
    const from = last - first <= EXCERPT_LENGTH ? first : this.#whole(Math.max(first, start - EXCERPT_LEAD))
    const to = this.#whole(Math.min(last, from + EXCERPT_LENGTH))
    const before = from > first ? '…' : ''
    const excerpt = {
      text: before + printable(text.slice(from, to)) + (to < last ? '…' : ''),
      column: from - first + 1 - before.length,
    }
    return { line, column, endColumn: column + Math.max(0, Math.min(end, last) - start), excerpt }
  }

  /** Moves an offset out of the middle of a surrogate pair. */
  #whole(offset: number): number {
    return (this.lines.text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset
  }

  #site(start: number, { line, column, endColumn }: Location): Site {
    const { text } = this.lines
    const first = start - column + 1
    const last = this.lines.endOf(line)
    const end = start + endColumn - column
    return {
      text: text.slice(start, Math.min(end, start + EXCERPT_LENGTH)),
      corrected: (replacement) =>
        last - first > EXCERPT_LENGTH
          ? ''
          : `: ${(text.slice(first, start) + replacement + text.slice(end, last)).trim()}`,
    }
  }
}
