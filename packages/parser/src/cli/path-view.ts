import { type Path, startsWith } from '../base/data/path.ts'
import { isPlainObject } from '../base/data/value.ts'
import { printable, quote } from '../base/diagnostics/printable.ts'
import { displayWidth } from '../base/source/width.ts'
import type { ResolvedConfig } from '../resolve/resolved-config.ts'
import { BAD_CONFIG } from './command.ts'
import type { Contribution } from './contributions.ts'
import { type ExplainedLine, explainLines } from './explained-lines.ts'
import { displayName, formatAssignment, formatFacts, formatLines, formatSize, formatValue } from './line-view.ts'
import { type Miss, type PathReport, reportPath, type ValueSource } from './path-report.ts'
import { pluralize } from './terminal.ts'

/** The number of keys or lines to list before the rest are only counted. */
const MAX_LISTED = 12
const VALUE_WIDTH = 200
const PLACE_VALUE_WIDTH = 60

/** Formats a value with the files and lines that set it, or explains why the path has no value. */
export function formatPathReport(report: PathReport, contributions: readonly Contribution[]): string {
  const { path, places } = report
  if (!report.found) return formatMiss(path, report.ended) + formatPlaces(places)
  const { value, type, setting } = report
  const applied = places.filter(({ chosen }) => chosen !== false)
  // Maps merge, and anything else replaces.
  const sources = isPlainObject(value) ? applied : applied.slice(-1)
  const details = [type]
  if (setting) details.push(formatFacts(setting, value))

  let output = value === undefined ? `${displayName(path)} has no default` : formatAssignment(path, value, VALUE_WIDTH)
  output += `\n  ${printable(details.filter(Boolean).join(', '))}, from ${sources.map(formatLocation).join(' and ')}\n`
  output += formatExcerpt(linesThatSet(path, sources.at(-1), contributions))
  if (places.length > 1) output += formatPlaces(places)
  return output
}

/** Returns the lines that set a path in one file. The lines of an override are never shown. */
function linesThatSet(
  path: Path,
  source: ValueSource | undefined,
  contributions: readonly Contribution[],
): ExplainedLine[] {
  const file = contributions.find((contribution) => contribution.file.reporter.file === source?.file)?.file
  if (!file || file.isOverride) return []
  return explainLines(file).filter((line) => {
    if (line.line === source?.line) return true
    return line.path !== undefined && startsWith(line.path, path)
  })
}

function formatPlaces(places: readonly ValueSource[]): string {
  if (places.length === 0) return ''
  const width = Math.max(...places.map((place) => displayWidth(formatLocation(place))))
  const rows = places.map((place) => {
    const location = formatLocation(place)
    const padding = ' '.repeat(width - displayWidth(location))
    const value = place.value === undefined ? 'not set' : formatValue(place.value, PLACE_VALUE_WIDTH)
    return `  ${location}${padding}  ${value}${formatFileRole(place)}\n`
  })
  return `\nIt is set in these files, from lowest to highest priority:\n${rows.join('')}`
}

function formatFileRole({ override, environment, chosen }: ValueSource): string {
  if (override) return '  (override)'
  if (environment === undefined) return ''
  return chosen ? `  (${environment}, chosen)` : `  (${environment})`
}

function formatLocation({ file = '', line, column }: ValueSource): string {
  return `${printable(file)}:${line}:${column}`
}

function formatMiss(wanted: Path, { path, type, keys, size, nearest, mentions }: Miss): string {
  const step = wanted[path.length]
  const name = typeof step === 'string' ? quote(step) : `[${String(step)}]`
  const shape = size === undefined ? type : formatSize(true, size)
  const sentences = [`The search ended at ${displayName(path)}, a ${shape} that has no ${name}.`]
  if (keys) sentences.push(describeKeys(keys))
  if (nearest) sentences.push(`Did you mean ${displayName(nearest)}?`)
  if (mentions.length > 0) sentences.push(`${name} is on ${pluralize(mentions.length, 'line')} that produced no data:`)
  const body = sentences.map((sentence) => `  ${printable(sentence)}\n`).join('')
  return `${displayName(wanted)} is missing\n${body}${formatExcerpt(mentions)}`
}

function describeKeys(keys: string[]): string {
  if (keys.length === 0) return 'It is empty.'
  const listed = keys.slice(0, MAX_LISTED).map(quote).join(', ')
  if (keys.length <= MAX_LISTED) return `It has ${listed}.`
  return `It has ${listed} and ${keys.length - MAX_LISTED} more.`
}

function formatExcerpt(lines: readonly ExplainedLine[]): string {
  if (lines.length === 0) return ''
  const excerpt = `\n${formatLines(lines.slice(0, MAX_LISTED))}`
  if (lines.length <= MAX_LISTED) return excerpt
  return `${excerpt}  … and ${pluralize(lines.length - MAX_LISTED, 'more line')}\n`
}

/** Prints to standard error what `explain` says about a missing path, and returns the exit code. */
export function showMissingPath(config: ResolvedConfig, pathText: string): number {
  process.stderr.write(formatPathReport(reportPath(config.mergedRoot, [], explainLines(config.main), pathText), []))
  return BAD_CONFIG
}
