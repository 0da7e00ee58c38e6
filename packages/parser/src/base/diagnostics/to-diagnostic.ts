import { redact } from '../data/redact.ts'
import { applyEdits } from '../source/edits.ts'
import type { LineIndex } from '../source/line-index.ts'
import type { Span } from '../source/span.ts'
import type { Severity } from './codes.ts'
import type { Diagnostic, Fix, Location } from './diagnostic.ts'
import type { Finding, RawFix, ReportedSource } from './finding.ts'
import { buildMessage } from './lookup.ts'
import { HIDDEN, printable } from './printable.ts'

const EXCERPT_LENGTH = 100
/** The excerpt of a long line starts this many characters before the reported span. */
const EXCERPT_LEAD = 40

/** Turns a finding into a diagnostic, with its message, line, column and excerpt. No part of it shows a secret. */
export function toDiagnostic(finding: Finding, severity: Severity, source: ReportedSource): Diagnostic {
  const { lines, file, secrets } = source
  const { code, span, related } = finding
  const fixes = finding.fixes.flatMap((fix) => secrets.redactFix(fix) ?? [])
  const location = locate(source, span)
  const length = Math.min(location.endColumn - location.column, EXCERPT_LENGTH)
  const isSecret = secrets.overlaps(span)
  const text = source.isPrivate || isSecret ? HIDDEN : lines.text.slice(span.start, span.start + length)
  const details = isSecret ? redactDetails(finding.details, secrets.textsIn(span)) : finding.details
  const { message, hint } = buildMessage(code, text, details)

  const diagnostic: Diagnostic = {
    code,
    severity,
    message: printable(message + finding.remark),
    hint: printable(buildHint(source, fixes[0], hint, finding.keepsHint)),
    ...location,
  }
  if (file !== undefined) diagnostic.file = file
  if (related) {
    diagnostic.related = { message: related.message, ...locate(related.reporter ?? source, related) }
    if (related.reporter?.file) diagnostic.related.file = related.reporter.file
  }
  if (fixes.length > 0) diagnostic.fixes = fixes.map((fix) => fixOf(lines, fix))
  return diagnostic
}

/** Some findings come with a finished message, such as a schema's, which can quote the value. */
function redactDetails(details: unknown, secrets: readonly string[]): unknown {
  if (typeof details !== 'object' || details === null || !('message' in details)) return details
  return { ...details, message: redact(String(details.message), secrets, []) }
}

function buildHint(source: ReportedSource, fix: RawFix | undefined, generalHint: string, keepsHint: boolean): string {
  if (!fix) return generalHint
  const hint = describeFix(source, fix, generalHint)
  return keepsHint ? `${hint}; or ${generalHint}` : hint
}

function describeFix(source: ReportedSource, fix: RawFix, generalHint: string): string {
  const corrected = correctedLine(source, fix)
  if (corrected) return `${fix.title}: ${corrected}`
  // With no line to show, a general hint that starts with the title says more than the title does.
  return generalHint.startsWith(`${fix.title},`) ? generalHint : fix.title
}

/** Returns the first line that a fix changes, with the fix applied, if the result is a single short line. */
function correctedLine({ lines, secrets }: ReportedSource, fix: RawFix): string | undefined {
  const offset = fix.edits[0]?.start ?? 0
  const { line, column } = lines.position(offset)
  const start = offset - column + 1
  const end = lines.endOf(line)
  if (end - start > EXCERPT_LENGTH) return undefined

  const onLine = fix.edits.filter((edit) => edit.start >= start && edit.start <= end)
  if (onLine.some((edit) => edit.end > end || edit.text.includes('\n'))) return undefined

  const original = secrets.masked.slice(start, end)
  const edits = onLine.map((edit) => ({ start: edit.start - start, end: edit.end - start, text: edit.text }))
  const corrected = applyEdits(original, edits).trim()
  return corrected === original.trim() ? undefined : corrected
}

/** Converts the offsets of a fix to lines and columns. */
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

function locate(source: ReportedSource, span: Span): Location {
  const text = source.secrets.masked
  const { line, column } = source.lines.position(span.start)
  const lineStart = span.start - column + 1
  const lineEnd = source.lines.endOf(line)

  let from = lineStart
  if (lineEnd - lineStart > EXCERPT_LENGTH) {
    from = alignToCodePoint(text, Math.max(lineStart, span.start - EXCERPT_LEAD))
  }
  const to = alignToCodePoint(text, Math.min(lineEnd, from + EXCERPT_LENGTH))
  const prefix = from > lineStart ? '…' : ''
  const suffix = to < lineEnd ? '…' : ''
  const excerpt = {
    text: source.isPrivate ? '' : prefix + printable(text.slice(from, to)) + suffix,
    column: from - lineStart + 1 - prefix.length,
  }
  const length = Math.max(0, Math.min(span.end, lineEnd) - span.start)
  return { line, column, endColumn: column + length, excerpt }
}

/** Moves an offset back if it is in the middle of a surrogate pair. */
function alignToCodePoint(text: string, offset: number): number {
  const previous = text.codePointAt(offset - 1) ?? 0
  return previous > 0xffff ? offset - 1 : offset
}
