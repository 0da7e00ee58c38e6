import { formatPath, type Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { printable, shorten } from '../base/diagnostics/printable.ts'
import { displayWidth } from '../base/source/width.ts'
import type { ExplainedLine, SettingFacts } from './explained-lines.ts'
import { count, hasColor } from './terminal.ts'

const PIPE_WIDTH = 120
const TEXT_SHARE = 0.4
const NARROWEST = 20
const COLORS = { faint: 2, path: 36, string: 32, other: 35, ignored: 33 }
const GRAPHEMES = new Intl.Segmenter()
/** A cell holds a few units at most, unless marks pile up. */
const UNITS_PER_CELL = 8

/** Lines as they were written, and beside each what it became. */
export function formatLines(lines: readonly ExplainedLine[]): string {
  const width = process.stdout.columns || PIPE_WIDTH
  const numberWidth = String(lines.at(-1)?.line).length + 1
  const rows = lines.map((line) => ({ line, text: fit(line.text.trimEnd(), Math.floor(width * TEXT_SHARE)) }))
  const textWidth = rows.reduce((widest, { text }) => Math.max(widest, displayWidth(text)), 0)
  return rows
    .map(({ line, text }) => {
      const start = `${paint(String(line.line).padStart(numberWidth), 'faint')}  `
      const written = (line.role === 'data' ? text : paint(text, 'faint')) + ' '.repeat(textWidth - displayWidth(text))
      const meaning = formatMeaning(line, width - numberWidth - textWidth - '   │ '.length)
      return `${start}${written} ${paint('│', 'faint')}${meaning && ` ${meaning}`}\n`
    })
    .join('')
}

function formatMeaning(
  { role, path, type, value, size, continues, setting, passedOver }: ExplainedLine,
  room: number,
): string {
  if (passedOver) return paint(`no settings table: ${passedOver}`, 'ignored')
  if (!path) return paint(role ?? '', role === 'ignored' ? role : 'faint')
  if (continues) return paint('  ⋮', 'faint')
  const name = nameOf(path)
  if (setting) {
    const own = value === undefined ? '' : ` = ${formatValue(value, room / 2)}`
    return `${paint(name, 'path')}: ${fit(type ?? '', room / 2)}${own}  ${paint(formatFacts(setting, value), 'faint')}`.trimEnd()
  }
  if (value === undefined) return `${paint(name, 'path')}  ${paint(formatSize(type === 'list', size ?? 0), 'faint')}`
  return formatAssignment(path, value, room - displayWidth(`${name} = `))
}

/** `server.port = 8080`. The value is JSON, so its spelling shows its type. */
export function formatAssignment(path: Path, value: Value, room: number): string {
  return `${paint(nameOf(path), 'path')} = ${formatValue(value, room)}`
}

export function formatFacts({ variable, required }: SettingFacts, value: Value | undefined): string {
  return [value === undefined && (required ? 'required' : 'optional'), variable && `variable ${variable}`]
    .filter(Boolean)
    .join(', ')
}

export function formatValue(value: Value, room: number): string {
  const json = JSON.stringify(value, undefined, 1).replace(/\n */g, ' ')
  return paint(fit(json, room), typeof value === 'string' ? 'string' : 'other')
}

export function formatSize(isList: boolean, size: number): string {
  return isList ? `list of ${count(size, 'item')}` : `map of ${count(size, 'key')}`
}

export function nameOf(path: Path): string {
  const steps = path.map((step) => (typeof step === 'string' ? shorten(step) : step))
  return printable(formatPath(steps)) || 'the config'
}

/** Makes text printable, and cuts it to a number of cells. */
function fit(given: string, room: number): string {
  const cells = Math.max(room, NARROWEST)
  const text = printable(shorten(given, cells * UNITS_PER_CELL)).replaceAll('\t', '    ')
  if (displayWidth(text) <= cells) return text
  let used = 0
  for (const { segment, index } of GRAPHEMES.segment(text)) {
    used += displayWidth(segment)
    if (used >= cells) return `${text.slice(0, index)}…`
  }
  return text
}

function paint(text: string, color: keyof typeof COLORS): string {
  return text && hasColor(process.stdout) ? `\u001b[${COLORS[color]}m${text}\u001b[0m` : text
}
