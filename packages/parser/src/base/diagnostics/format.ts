import { displayWidth } from '../source/width.ts'
import { type Diagnostic, isError, type Location } from './diagnostic.ts'
import { printable } from './printable.ts'

export interface FormatDiagnosticOptions {
  /** Use terminal colours. Off by default. */
  color?: boolean
}

/** How many warnings of one code in one file are shown before the rest are summed up. */
const SHOWN_REPEATS = 3
const LISTED_LINES = 10
const COLORS = { error: 31, warning: 33, hint: 36, gutter: 2 }

/** A diagnostic as people read it: the place and cause, the line, and the fix. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatDiagnosticOptions = {}): string {
  return `${formatHeadline(diagnostic, options)}\n${formatFrame(diagnostic, options)}`
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[], options?: FormatDiagnosticOptions): string {
  return sumUpRepeats(diagnostics)
    .map((diagnostic) => formatDiagnostic(diagnostic, options))
    .join('\n\n')
}

/** `file:line:column severity code: message` */
export function formatHeadline(diagnostic: Diagnostic, { color }: FormatDiagnosticOptions = {}): string {
  const { file, line, column, severity, code, message } = diagnostic
  const place = `${file === undefined ? '' : `${printable(file)}:`}${line}:${column}`
  return `${place} ${paint(`${severity} ${code}`, severity, color)}: ${message}`
}

/** The marked lines and the hint. */
export function formatFrame(diagnostic: Diagnostic, { color }: FormatDiagnosticOptions = {}): string {
  const { related, severity, hint } = diagnostic
  const width = String(Math.max(diagnostic.line, related?.line ?? 0)).length + 2
  const gutter = (label: number | ''): string => paint(`${String(label).padStart(width)} |`, 'gutter', color)
  const mark = (location: Location, sign: string, note: string): string => {
    const { text, column } = location.excerpt
    // An override's lines are not shown.
    if (text === '' && location.endColumn > location.column) return note && `  line ${location.line}:${note}`
    const before = text.slice(0, location.column - column)
    const signs = sign.repeat(
      Math.max(1, displayWidth(expandTabs(text.slice(before.length, location.endColumn - column)))),
    )
    const underline =
      ' '.repeat(displayWidth(expandTabs(before))) + paint(signs + note, note ? 'hint' : severity, color)
    return `${gutter(location.line)} ${expandTabs(text)}\n${gutter('')} ${underline}`
  }
  return [
    related && mark(related, '-', ` ${related.message}`),
    mark(diagnostic, '^', ''),
    hint && `  ${paint('hint', 'hint', color)}: ${hint}`,
  ]
    .filter(Boolean)
    .join('\n')
}

/** Keeps every error and the first few of each kind of warning. The last of those names the lines of the rest. */
export function sumUpRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const kinds = new Map<string, number[]>()
  const shown: { diagnostic: Diagnostic; lines?: number[] }[] = []
  for (const diagnostic of diagnostics) {
    const kind = `${diagnostic.code} ${diagnostic.file}`
    const lines = isError(diagnostic) ? [] : (kinds.get(kind) ?? [])
    kinds.set(kind, lines)
    const count = lines.push(diagnostic.line)
    if (count <= SHOWN_REPEATS) shown.push(count === SHOWN_REPEATS ? { diagnostic, lines } : { diagnostic })
  }
  return shown.map(({ diagnostic, lines }) => {
    const rest = lines?.slice(SHOWN_REPEATS) ?? []
    if (rest.length === 0) return diagnostic
    const listed = rest.slice(0, LISTED_LINES).join(', ') + (rest.length > LISTED_LINES ? ', …' : '')
    const where = `line${rest.length > 1 ? 's' : ''} ${listed}`
    return { ...diagnostic, message: `${diagnostic.message} (and ${rest.length} more like it, on ${where})` }
  })
}

function paint(text: string, role: keyof typeof COLORS, color: boolean | undefined): string {
  return color ? `\u001b[${COLORS[role]}m${text}\u001b[0m` : text
}

function expandTabs(text: string): string {
  return text.replaceAll('\t', '    ')
}
