import type { DiagnosticCode } from '../base/diagnostics/codes.ts'
import type { Finding } from '../base/diagnostics/finding.ts'
import { type Edit, insert, replace } from '../base/source/edits.ts'
import { type Span, skipIndent } from '../base/source/span.ts'
import { extentOf } from '../markdown/syntax/extent.ts'
import type { OptionError } from '../read/model/options.ts'
import type { RuleContext } from './rule-context.ts'

const OUTER_PIPES = /^\||(?<!\\)\|$/g
const PIPE = /(?<!\\)\|/
const CONFLICT =
  /<<<<<<< .*\n((?:(?!<{7}).*\n){0,100}?)(?:\|{7}.*\n(?:.*\n){0,100}?)?={7}\n((?:.*\n){0,100}?)>>>>>>> .*\n?/y
const LONGEST_ROW = 2000

/** The readers only report errors. Their fixes are found here, from the roles. */
const MENDS: Partial<Record<DiagnosticCode, (context: RuleContext, finding: Finding) => void>> = {
  'duplicate-key'(context, finding) {
    finding.offer('remove one', removeEntry(context, finding.span))
    finding.offer('remove the first one instead', finding.related && removeEntry(context, finding.related))
  },

  'unnamed-list'(context, finding) {
    const indent = context.indentAt(finding.span.start)
    finding.offer('name it with a line such as "items:"', insert(indent.start, `\n${context.typed(indent)}items:\n\n`))
  },

  'extra-cell'(context, finding) {
    if (finding.details === 'row') return
    const { start } = context.lineSpan(finding.span.start)
    const pipe =
      finding.span.start - start > LONGEST_ROW ? -1 : context.text.slice(start, finding.span.start).lastIndexOf('|')
    finding.offer('escape the pipe, if it is part of the cell before', pipe > 0 && insert(start + pipe, '\\'))
    finding.offer('remove the cell', replace(finding.span, ''))
  },

  'bad-option'(context, finding) {
    const { typed = '', right } = (finding.details as OptionError).meant ?? {}
    const start = finding.span.start + context.typed(finding.span).indexOf(typed)
    if (right && start >= finding.span.start)
      finding.offer(`write "${right}"`, replace({ start, end: start + typed.length }, right))
  },

  'indented-pair'(context, finding) {
    const { record: visit, above } = context.spanIndex.at(finding.span.start) ?? {}
    const lines =
      visit && context.linesIn(extentOf(visit.block)).length > 0
        ? visit.spans.slice(visit.block.type === 'item' ? 1 : 0)
        : []
    finding.offer(
      'nest with list items',
      lines.flatMap(({ pair, start }) => (pair ? insert(start, '- ') : [])),
    )
    finding.offer(
      'line it up with the pair above',
      replace(context.indentAt(finding.span.start), ' '.repeat(above?.column ?? 0)),
    )
  },

  'bad-indent'(context, finding) {
    const column = context.spanIndex.at(finding.span.start)?.record?.spans[0]?.line?.column ?? 0
    const indent = { start: context.lineSpan(finding.span.start).start, end: finding.span.start }
    finding.offer('start it under the first letter of the text above', replace(indent, ' '.repeat(column)))
  },

  'broken-table'(context, finding) {
    const header = context.lineSpan(finding.span.start)
    if (header.end === context.text.length) return
    const cells = context.typed(finding.span).replace(OUTER_PIPES, '').split(PIPE)
    const row = `${' '.repeat(finding.span.start - header.start)}|${' --- |'.repeat(cells.length)}`
    finding.offer(
      "give the delimiter row the header's cells and indent",
      replace(context.lineSpan(header.end + 1), row),
    )
  },

  'unclosed-block'(context, finding) {
    const { closer } = finding.details as { closer: string }
    const line = context.lineSpan(finding.span.start)
    const fence = `\n${' '.repeat(finding.span.start - line.start)}${closer}`
    if (closer === '-->') finding.offer('end it on this line', insert(line.end, ' -->'))
    else finding.offer('end it at the end of the file', insert(context.text.trimEnd().length, fence))
  },

  'conflict-marker'(context, finding) {
    CONFLICT.lastIndex = finding.span.start
    const [whole, ours = '', theirs = ''] = CONFLICT.exec(context.text) ?? []
    if (whole === undefined) return
    const span = { start: finding.span.start, end: finding.span.start + whole.length }
    finding.offer('keep the upper side', replace(span, ours)).offer('keep the lower side', replace(span, theirs))
  },
}

export function offerErrorFixes(context: RuleContext): void {
  for (const finding of context.reporter.findings) MENDS[finding.code]?.(context, finding)
}

/** Removes the line of a key, with all that stands under its item. A table's row holds more than one entry. */
function removeEntry(context: RuleContext, key: Span): Edit | undefined {
  const line = context.lineSpan(key.start)
  if (context.text[skipIndent(context.text, line.start)] === '|') return undefined
  const visit = context.spanIndex.at(key.start)?.record
  const isWholeItem = visit?.block.type === 'item' && visit.spans[0]?.start === key.start
  return context.removeLines(isWholeItem ? extentOf(visit.block) : key)
}
