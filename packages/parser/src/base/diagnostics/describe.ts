import { applyEdits } from '../source/edits.ts'
import type { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import type { Severity } from './codes.ts'
import type { Diagnostic, Fix, Location } from './diagnostic.ts'
import type { Finding, RawFix, Reported } from './finding.ts'
import { HIDDEN, printable } from './printable.ts'
import { buildMessage } from './wording.ts'

const EXCERPT_LENGTH = 100
const EXCERPT_LEAD = 40

/** Words and places a finding. */
export function toDiagnostic(finding: Finding, severity: Severity, reported: Reported): Diagnostic {
  const { lines, file, isPrivate } = reported
  const { code, span, details, related, fixes, remark } = finding
  const { line, column, endColumn, excerpt } = locate(reported, span)
  const length = Math.min(endColumn - column, EXCERPT_LENGTH)
  const wording = buildMessage(code, isPrivate ? HIDDEN : lines.text.slice(span.start, span.start + length), details)
  const hint = printable(
    hintOf(lines, wording.hint, fixes[0]) + (finding.keepsHint && fixes[0] ? `; or ${wording.hint}` : ''),
  )
  const diagnostic: Diagnostic = {
    code,
    severity,
    message: printable(wording.message + remark),
    hint,
    line,
    column,
    endColumn,
    excerpt,
  }
  if (file !== undefined) diagnostic.file = file
  if (related) diagnostic.related = { message: related.message, ...locate(related.reporter ?? reported, related) }
  if (diagnostic.related && related?.reporter?.file) diagnostic.related.file = related.reporter.file
  if (fixes.length > 0) diagnostic.fixes = fixes.map((fix) => fixOf(lines, fix))
  return diagnostic
}

/** The first fix, with the line that it makes. Without such a line, a general hint that opens with the fix says more. */
function hintOf(lines: LineIndex, general: string, fix: RawFix | undefined): string {
  if (!fix) return general
  const corrected = correctedLine(lines, fix)
  if (corrected) return `${fix.title}: ${corrected}`
  return general.startsWith(`${fix.title},`) ? general : fix.title
}

/** The first line that a fix changes, if it stays one short line. */
function correctedLine(lines: LineIndex, fix: RawFix): string {
  const { line, column } = lines.position(fix.edits[0]?.start ?? 0)
  const start = (fix.edits[0]?.start ?? 0) - column + 1
  const end = lines.endOf(line)
  const onLine = fix.edits.filter((edit) => edit.start >= start && edit.start <= end)
  if (end - start > EXCERPT_LENGTH || onLine.some((edit) => edit.end > end || edit.text.includes('\n'))) return ''
  const typed = lines.text.slice(start, end)
  const edits = onLine.map((edit) => ({ start: edit.start - start, end: edit.end - start, text: edit.text }))
  const corrected = applyEdits(typed, edits).trim()
  return corrected === typed.trim() ? '' : corrected
}

export function fixOf(lines: LineIndex, { title, safe, edits }: RawFix): Fix {
  return {
    title: printable(title),
    safe,
    edits: edits.map(({ start, end, text }) => {
      const from = lines.position(start)
      const to = lines.position(end)
      return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column, text }
    }),
  }
}

function locate({ lines, isPrivate }: Reported, { start, end }: Span): Location {
  const { text } = lines
  /** Moves an offset out of the middle of a surrogate pair. */
  const whole = (offset: number): number => ((text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset)
  const { line, column } = lines.position(start)
  const first = start - column + 1
  const last = lines.endOf(line)
  const from = last - first <= EXCERPT_LENGTH ? first : whole(Math.max(first, start - EXCERPT_LEAD))
  const to = whole(Math.min(last, from + EXCERPT_LENGTH))
  const before = from > first ? '…' : ''
  const excerpt = {
    text: isPrivate ? '' : before + printable(text.slice(from, to)) + (to < last ? '…' : ''),
    column: from - first + 1 - before.length,
  }
  return { line, column, endColumn: column + Math.max(0, Math.min(end, last) - start), excerpt }
}
