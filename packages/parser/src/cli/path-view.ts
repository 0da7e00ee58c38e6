import { type Path, startsWith } from '../base/data/path.ts'
import { isPlainObject } from '../base/data/value.ts'
import { printable, quote } from '../base/diagnostics/printable.ts'
import { displayWidth } from '../base/source/width.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import { BAD_CONFIG } from './command.ts'
import type { Contribution } from './contributions.ts'
import { type ExplainedLine, explainLines } from './explained-lines.ts'
import { formatAssignment, formatFacts, formatLines, formatSize, formatValue, nameOf } from './line-view.ts'
import { type Miss, type PathReport, reportPath, type ValueSource } from './path-report.ts'
import { count } from './terminal.ts'

const SHOWN = 12
const VALUE_WIDTH = 200
const PLACE_VALUE_WIDTH = 60

/** A value with its places and its lines, or why there is none. */
export function formatPathReport(report: PathReport, contributions: readonly Contribution[]): string {
  const { path, places } = report
  if (!report.found) return formatMiss(path, report.ended) + formatPlaces(places)
  const { value, type, setting } = report
  const applied = places.filter(({ chosen }) => chosen !== false)
  // Maps merge, and anything else replaces.
  const sources = isPlainObject(value) ? applied : applied.slice(-1)
  const strongest = sources.at(-1)
  const document = contributions.find(
    (contribution) => contribution.document.reporter.file === strongest?.file,
  )?.document
  const own = (document && !document.isOverride ? explainLines(document) : []).filter(
    (line) => line.line === strongest?.line || (line.path && startsWith(line.path, path)),
  )
  const where = `  ${printable([type, setting && formatFacts(setting, value)].filter(Boolean).join(', '))}, from ${sources.map(formatLocation).join(' and ')}\n`
  const head = value === undefined ? `${nameOf(path)} has no default` : formatAssignment(path, value, VALUE_WIDTH)
  const all = places.length > 1 ? formatPlaces(places) : ''
  return `${head}\n${where}${formatExcerpt(own)}${all}`
}

function formatPlaces(places: readonly ValueSource[]): string {
  const width = Math.max(...places.map((place) => displayWidth(formatLocation(place))))
  const rows = places.map((place) => {
    const location = formatLocation(place)
    const note = place.override
      ? '  (override)'
      : place.environment === undefined
        ? ''
        : `  (${place.environment}${place.chosen ? ', chosen' : ''})`
    return `  ${location}${' '.repeat(width - displayWidth(location))}  ${place.value === undefined ? 'not set' : formatValue(place.value, PLACE_VALUE_WIDTH)}${note}\n`
  })
  return rows.length > 0 ? `\nIt is set in these files, the weakest first:\n${rows.join('')}` : ''
}

function formatLocation({ file = '', line, column }: ValueSource): string {
  return `${printable(file)}:${line}:${column}`
}

function formatMiss(wanted: Path, { path, type, keys, size, nearest, mentions }: Miss): string {
  const step = wanted[path.length]
  const name = typeof step === 'string' ? quote(step) : `[${String(step)}]`
  const shape = size === undefined ? type : formatSize(true, size)
  const sentences = [`The search ended at ${nameOf(path)}, a ${shape} that has no ${name}.`]
  if (keys) {
    const listed = keys.slice(0, SHOWN).map(quote).join(', ')
    const more = keys.length > SHOWN ? ` and ${keys.length - SHOWN} more` : ''
    sentences.push(keys.length > 0 ? `It has ${listed}${more}.` : 'It is empty.')
  }
  if (nearest) sentences.push(`Did you mean ${nameOf(nearest)}?`)
  if (mentions.length > 0) sentences.push(`${name} is on ${count(mentions.length, 'line')} that gave no data:`)
  const body = sentences.map((sentence) => `  ${printable(sentence)}\n`).join('')
  return `${nameOf(wanted)} is missing\n${body}${formatExcerpt(mentions)}`
}

function formatExcerpt(lines: readonly ExplainedLine[]): string {
  const more = lines.length > SHOWN ? `  … and ${count(lines.length - SHOWN, 'more line')}\n` : ''
  return lines.length > 0 ? `\n${formatLines(lines.slice(0, SHOWN))}${more}` : ''
}

/** Says on standard error what `explain` would, and returns the exit code. */
export function showMissingPath(config: ResolvedConfig, typed: string): number {
  process.stderr.write(formatPathReport(reportPath(config.mergedRoot, [], explainLines(config.main), typed), []))
  return BAD_CONFIG
}
