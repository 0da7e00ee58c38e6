import { printable, quote } from '../diagnostics/printable.ts'
import type { Path } from '../model/path.ts'
import { type ExplainedLine, startsWith } from './explained-lines.ts'
import { formatAssignment, formatPage, formatSize, nameOf } from './page-view.ts'
import type { Miss, PathReport } from './path-report.ts'
import { count } from './terminal.ts'

const SHOWN = 12
const VALUE_WIDTH = 200

/** A value with its places and its lines, or why there is none. */
export function formatPathReport(report: PathReport, lines: readonly ExplainedLine[]): string {
  if (!report.found) return formatMiss(report.path, report.ended)
  const { path, value, type, places } = report
  const own = lines.filter(
    (line) => places.some((place) => place.line === line.line) || (line.path && startsWith(line.path, path)),
  )
  const where = places.map(({ file = '', line, column }) => `  ${type}, from ${printable(file)}:${line}:${column}\n`)
  return `${formatAssignment(path, value, VALUE_WIDTH)}\n${where.join('')}${formatExcerpt(own)}`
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
  return lines.length > 0 ? `\n${formatPage(lines.slice(0, SHOWN))}${more}` : ''
}
