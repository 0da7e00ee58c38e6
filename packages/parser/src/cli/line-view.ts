import { formatPath, type Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { printable, shorten } from '../base/diagnostics/printable.ts'
import { displayWidth } from '../base/source/width.ts'
import type { ExplainedLine, SettingFacts } from './explained-lines.ts'
import { hasColor, pluralize } from './terminal.ts'

/** The width to use when the output is not a terminal. */
const PIPE_WIDTH = 120
/** The share of the width that the source text may take. */
const TEXT_SHARE = 0.4
const MIN_WIDTH = 20
const COLORS = { faint: 2, path: 36, string: 32, other: 35, ignored: 33 }
const GRAPHEMES = new Intl.Segmenter()
/** A terminal cell holds at most this many UTF-16 code units, unless combining marks pile up. */
const UNITS_PER_CELL = 8

/** Formats two columns: each line as it was written, and what it became. */
export function formatLines(lines: readonly ExplainedLine[]): string {
  const width = process.stdout.columns || PIPE_WIDTH
  const numberWidth = String(lines.at(-1)?.line).length + 1
  const rows = lines.map((line) => ({ line, text: truncate(line.text.trimEnd(), Math.floor(width * TEXT_SHARE)) }))
  const textWidth = rows.reduce((widest, { text }) => Math.max(widest, displayWidth(text)), 0)
  let output = ''
  for (const { line, text } of rows) {
    const number = paint(String(line.line).padStart(numberWidth), 'faint')
    const source = line.role === 'data' ? text : paint(text, 'faint')
    const padding = ' '.repeat(textWidth - displayWidth(text))
    const meaning = formatMeaning(line, width - numberWidth - textWidth - '   │ '.length)
    output += `${number}  ${source}${padding} ${paint('│', 'faint')}`
    output += meaning === '' ? '\n' : ` ${meaning}\n`
  }
  return output
}

function formatMeaning(line: ExplainedLine, room: number): string {
  const { role = '', path, type = '', value, size = 0, setting } = line
  if (line.passedOver) return paint(`no settings table: ${line.passedOver}`, 'ignored')
  if (!path) return paint(role, role === 'ignored' ? 'ignored' : 'faint')
  if (line.continues) return paint('  ⋮', 'faint')

  const name = displayName(path)
  if (setting) {
    let declaration = `${paint(name, 'path')}: ${truncate(type, room / 2)}`
    if (value !== undefined) declaration += ` = ${formatValue(value, room / 2)}`
    return `${declaration}  ${paint(formatFacts(setting, value), 'faint')}`.trimEnd()
  }
  if (value === undefined) return `${paint(name, 'path')}  ${paint(formatSize(type === 'list', size), 'faint')}`
  return formatAssignment(path, value, room - displayWidth(`${name} = `))
}

/** Formats a line such as `server.port = 8080`. The value is JSON, so its spelling shows its type. */
export function formatAssignment(path: Path, value: Value, room: number): string {
  return `${paint(displayName(path), 'path')} = ${formatValue(value, room)}`
}

export function formatFacts(
  { variable, required, condition, oldNames, public: isPublic }: SettingFacts,
  value: Value | undefined,
): string {
  const facts: string[] = []
  if (condition) facts.push(`required ${condition}`)
  else if (value === undefined) facts.push(required ? 'required' : 'optional')
  if (isPublic) facts.push('public')
  if (variable) facts.push(`variable ${variable}`)
  if (oldNames) facts.push(`was ${oldNames.join(' or ')}`)
  return facts.join(', ')
}

export function formatValue(value: Value, room: number): string {
  const json = JSON.stringify(value, undefined, 1).replace(/\n */g, ' ')
  return paint(truncate(json, room), typeof value === 'string' ? 'string' : 'other')
}

export function formatSize(isList: boolean, size: number): string {
  return isList ? `list of ${pluralize(size, 'item')}` : `map of ${pluralize(size, 'key')}`
}

export function displayName(path: Path): string {
  const steps = path.map((step) => (typeof step === 'string' ? shorten(step) : step))
  return printable(formatPath(steps)) || 'the config'
}

/** Makes text printable, and cuts it to a number of cells. */
function truncate(original: string, room: number): string {
  const cells = Math.max(room, MIN_WIDTH)
  const text = printable(shorten(original, cells * UNITS_PER_CELL)).replaceAll('\t', '    ')
  if (displayWidth(text) <= cells) return text
  let used = 0
  for (const { segment, index } of GRAPHEMES.segment(text)) {
    used += displayWidth(segment)
    if (used >= cells) return `${text.slice(0, index)}…`
  }
  return text
}

function paint(text: string, color: keyof typeof COLORS): string {
  if (text === '' || !hasColor(process.stdout)) return text
  return `\u001b[${COLORS[color]}m${text}\u001b[0m`
}
