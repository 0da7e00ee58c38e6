import type { DiagnosticCode } from '../base/diagnostics/codes.ts'
import type { Finding } from '../base/diagnostics/finding.ts'
import { type Edit, insert, replace } from '../base/source/edits.ts'
import { type Span, skipIndent } from '../base/source/span.ts'
import { extentOf } from '../markdown/syntax/extent.ts'
import type { OptionFault } from '../read/model/options.ts'
import type { Review } from './rule-context.ts'

const OUTER_PIPES = /^\||(?<!\\)\|$/g
const PIPE = /(?<!\\)\|/
const CONFLICT =
  /<<<<<<< .*\n((?:(?!<{7}).*\n){0,100}?)(?:\|{7}.*\n(?:.*\n){0,100}?)?={7}\n((?:.*\n){0,100}?)>>>>>>> .*\n?/y
const LONGEST_ROW = 2000

/** The readers only report errors. Their fixes are found here, from the roles. */
const MENDS: Partial<Record<DiagnosticCode, (review: Review, finding: Finding) => void>> = {
  'duplicate-key'(review, finding) {
    finding.offer('remove one', removeEntry(review, finding.span))
    finding.offer('remove the first one instead', finding.related && removeEntry(review, finding.related))
  },

  'unnamed-list'(review, finding) {
    const indent = review.indentAt(finding.span.start)
    finding.offer('name it with a line such as "items:"', insert(indent.start, `\n${review.typed(indent)}items:\n\n`))
  },

  'extra-cell'(review, finding) {
    if (finding.details === 'row') return
    const { start } = review.lineSpan(finding.span.start)
    const pipe =
      finding.span.start - start > LONGEST_ROW ? -1 : review.text.slice(start, finding.span.start).lastIndexOf('|')
    finding.offer('escape the pipe, if it is part of the cell before', pipe > 0 && insert(start + pipe, '\\'))
    finding.offer('remove the cell', replace(finding.span, ''))
  },

  'bad-option'(review, finding) {
    const { typed = '', right } = (finding.details as OptionFault).meant ?? {}
    const start = finding.span.start + review.typed(finding.span).indexOf(typed)
    if (right && start >= finding.span.start)
      finding.offer(`write "${right}"`, replace({ start, end: start + typed.length }, right))
  },

  'indented-pair'(review, finding) {
    const { visit, above } = review.roles.at(finding.span.start) ?? {}
    const lines =
      visit && review.linesIn(extentOf(visit.block)).length > 0
        ? visit.passages.slice(visit.block.type === 'item' ? 1 : 0)
        : []
    finding.offer(
      'nest with list items',
      lines.flatMap(({ pair, start }) => (pair ? insert(start, '- ') : [])),
    )
    finding.offer(
      'line it up with the pair above',
      replace(review.indentAt(finding.span.start), ' '.repeat(above?.column ?? 0)),
    )
  },

  'bad-indent'(review, finding) {
    const column = review.roles.at(finding.span.start)?.visit?.passages[0]?.line?.column ?? 0
    const indent = { start: review.lineSpan(finding.span.start).start, end: finding.span.start }
    finding.offer('start it under the first letter of the text above', replace(indent, ' '.repeat(column)))
  },

  'broken-table'(review, finding) {
    const header = review.lineSpan(finding.span.start)
    if (header.end === review.text.length) return
    const cells = review.typed(finding.span).replace(OUTER_PIPES, '').split(PIPE)
    const row = `${' '.repeat(finding.span.start - header.start)}|${' --- |'.repeat(cells.length)}`
    finding.offer("give the delimiter row the header's cells and indent", replace(review.lineSpan(header.end + 1), row))
  },

  'unclosed-block'(review, finding) {
    const { closer } = finding.details as { closer: string }
    const line = review.lineSpan(finding.span.start)
    const fence = `\n${' '.repeat(finding.span.start - line.start)}${closer}`
    if (closer === '-->') finding.offer('end it on this line', insert(line.end, ' -->'))
    else finding.offer('end it at the end of the file', insert(review.text.trimEnd().length, fence))
  },

  'conflict-marker'(review, finding) {
    CONFLICT.lastIndex = finding.span.start
    const [whole, ours = '', theirs = ''] = CONFLICT.exec(review.text) ?? []
    if (whole === undefined) return
    const span = { start: finding.span.start, end: finding.span.start + whole.length }
    finding.offer('keep the upper side', replace(span, ours)).offer('keep the lower side', replace(span, theirs))
  },
}

export function mendErrors(review: Review): void {
  for (const finding of review.reporter.findings) MENDS[finding.code]?.(review, finding)
}

/** Removes the line of a key, with all that stands under its item. A table's row holds more than one entry. */
function removeEntry(review: Review, key: Span): Edit | undefined {
  const line = review.lineSpan(key.start)
  if (review.text[skipIndent(review.text, line.start)] === '|') return undefined
  const visit = review.roles.at(key.start)?.visit
  const isWholeItem = visit?.block.type === 'item' && visit.passages[0]?.start === key.start
  return review.removeLines(isWholeItem ? extentOf(visit.block) : key)
}
