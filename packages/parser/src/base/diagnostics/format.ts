import { displayWidth } from '../source/width.ts'
import { type Diagnostic, isError, type Location } from './diagnostic.ts'
import { printable } from './printable.ts'

export interface FormatDiagnosticOptions {
  /** Use terminal colours. Off by default. */
  color?: boolean
}

/** How many warnings of one code in one file are shown before the rest are summarized. */
const SHOWN_REPEATS = 3
const LISTED_LINES = 10
const COLORS = { error: 31, warning: 33, hint: 36, gutter: 2 }

/**
 * Formats a diagnostic for people to read, with its position, its cause, the marked line and a hint.
 *
 * @example
 * const { diagnostics } = parseDocument('- port:80')
 * for (const diagnostic of diagnostics) console.warn(formatDiagnostic(diagnostic))
 */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatDiagnosticOptions = {}): string {
  return `${formatHeadline(diagnostic, options)}\n${formatFrame(diagnostic, options)}`
}

/**
 * Formats a list of diagnostics. A warning that occurs many times in a file is shown only the first few times.
 *
 * @example
 * const { diagnostics } = parseDocument('- port:80')
 * console.warn(formatDiagnostics(diagnostics, { color: true }))
 */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options?: FormatDiagnosticOptions): string {
  return summarizeRepeats(diagnostics)
    .map((diagnostic) => formatDiagnostic(diagnostic, options))
    .join('\n\n')
}

/** Formats the first line of a diagnostic: `file:line:column severity code: message`. */
export function formatHeadline(diagnostic: Diagnostic, { color }: FormatDiagnosticOptions = {}): string {
  const { file, line, column, severity, code, message } = diagnostic
  const prefix = file === undefined ? '' : `${printable(file)}:`
  const label = paint(`${severity} ${code}`, severity, color)
  return `${prefix}${line}:${column} ${label}: ${message}`
}

/** Formats the marked source lines and the hint. */
export function formatFrame(diagnostic: Diagnostic, { color }: FormatDiagnosticOptions = {}): string {
  const { related, severity, hint } = diagnostic
  const gutterWidth = String(Math.max(diagnostic.line, related?.line ?? 0)).length + 2
  const parts: string[] = []
  if (related)
    parts.push(markLine(related, { sign: '-', note: ` ${related.message}`, role: 'hint', gutterWidth, color }))
  parts.push(markLine(diagnostic, { sign: '^', note: '', role: severity, gutterWidth, color }))
  if (hint) parts.push(`  ${paint('hint', 'hint', color)}: ${hint}`)
  return parts.filter((part) => part !== '').join('\n')
}

interface MarkStyle {
  /** The character that underlines the range. */
  sign: string
  /** The text after the underline. */
  note: string
  role: keyof typeof COLORS
  gutterWidth: number
  color: boolean | undefined
}

/** Formats a source line, with a second line that underlines the location. */
function markLine(location: Location, style: MarkStyle): string {
  const { text, column } = location.excerpt
  // The lines of an override are never shown.
  if (text === '' && location.endColumn > location.column) {
    return style.note === '' ? '' : `  line ${location.line}:${style.note}`
  }
  const before = text.slice(0, location.column - column)
  const marked = text.slice(before.length, location.endColumn - column)
  const indent = ' '.repeat(displayWidth(expandTabs(before)))
  const signs = style.sign.repeat(Math.max(1, displayWidth(expandTabs(marked))))
  const underline = indent + paint(signs + style.note, style.role, style.color)
  return `${formatGutter(String(location.line), style)} ${expandTabs(text)}\n${formatGutter('', style)} ${underline}`
}

function formatGutter(label: string, style: MarkStyle): string {
  return paint(`${label.padStart(style.gutterWidth)} |`, 'gutter', style.color)
}

/** Keeps every error, and the first few warnings of each code in each file. The last of those lists the other lines. */
export function summarizeRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const linesByGroup = new Map<string, number[]>()
  const shown: { diagnostic: Diagnostic; lines?: number[] }[] = []
  for (const diagnostic of diagnostics) {
    const group = `${diagnostic.code} ${diagnostic.file}`
    let lines = linesByGroup.get(group)
    // An error starts the count again, so it is always shown.
    if (!lines || isError(diagnostic)) {
      lines = []
      linesByGroup.set(group, lines)
    }
    lines.push(diagnostic.line)
    if (lines.length < SHOWN_REPEATS) shown.push({ diagnostic })
    else if (lines.length === SHOWN_REPEATS) shown.push({ diagnostic, lines })
  }
  return shown.map(({ diagnostic, lines = [] }) => withOmittedLines(diagnostic, lines.slice(SHOWN_REPEATS)))
}

function withOmittedLines(diagnostic: Diagnostic, omitted: readonly number[]): Diagnostic {
  if (omitted.length === 0) return diagnostic
  let list = omitted.slice(0, LISTED_LINES).join(', ')
  if (omitted.length > LISTED_LINES) list += ', …'
  const noun = omitted.length > 1 ? 'lines' : 'line'
  return { ...diagnostic, message: `${diagnostic.message} (and ${omitted.length} more like it, on ${noun} ${list})` }
}

function paint(text: string, role: keyof typeof COLORS, color: boolean | undefined): string {
  return color ? `\u001b[${COLORS[role]}m${text}\u001b[0m` : text
}

function expandTabs(text: string): string {
  return text.replaceAll('\t', '    ')
}
