import type { DiagnosticCode } from '../base/diagnostics/codes.ts'
import type { Finding } from '../base/diagnostics/finding.ts'
import { type Edit, insert, replace } from '../base/source/edits.ts'
import { type Span, skipIndent } from '../base/source/span.ts'
import { extentOf } from '../markdown/syntax/extent.ts'
import type { OptionError } from '../read/model/options.ts'
import type { BlockRecord } from '../read/model/span-index.ts'
import type { RuleContext } from './rule-context.ts'

const OUTER_PIPES = /^\||(?<!\\)\|$/g
const UNESCAPED_PIPE = /(?<!\\)\|/
/** A Git conflict from `<<<<<<<` to `>>>>>>>`. It captures both sides, and skips a base section after `|||||||`. */
const CONFLICT =
  /<<<<<<< .*\n((?:(?!<{7}).*\n){0,100}?)(?:\|{7}.*\n(?:.*\n){0,100}?)?={7}\n((?:.*\n){0,100}?)>>>>>>> .*\n?/y
const MAX_ROW_LENGTH = 2000

/** The readers report errors without fixes. These functions add the fixes, with the help of the span index. */
const FIXERS: Partial<Record<DiagnosticCode, (context: RuleContext, finding: Finding) => void>> = {
  'duplicate-key'(context, finding) {
    finding.offer('remove one', removeEntry(context, finding.span))
    finding.offer('remove the first one instead', finding.related && removeEntry(context, finding.related))
  },

  'unnamed-list'(context, finding) {
    const indent = context.indentAt(finding.span.start)
    finding.offer('name it with a line such as "items:"', insert(indent.start, `\n${context.textOf(indent)}items:\n\n`))
  },

  'extra-cell'(context, finding) {
    if (finding.details === 'row') return
    const { start } = context.lineSpan(finding.span.start)
    if (finding.span.start - start <= MAX_ROW_LENGTH) {
      const pipe = context.text.slice(start, finding.span.start).lastIndexOf('|')
      if (pipe > 0) finding.offer('escape the pipe, if it is part of the cell before', insert(start + pipe, '\\'))
    }
    finding.offer('remove the cell', replace(finding.span, ''))
  },

  'bad-option'(context, finding) {
    const { typed = '', right } = (finding.details as OptionError).typo ?? {}
    const start = finding.span.start + context.textOf(finding.span).indexOf(typed)
    if (!right || start < finding.span.start) return
    finding.offer(`write "${right}"`, replace({ start, end: start + typed.length }, right))
  },

  'indented-pair'(context, finding) {
    const span = context.spanIndex.at(finding.span.start)
    if (span?.record) finding.offer('nest with list items', turnPairsIntoItems(context, span.record))
    const column = span?.above?.column ?? 0
    finding.offer('line it up with the pair above', replace(context.indentAt(finding.span.start), ' '.repeat(column)))
  },

  'bad-indent'(context, finding) {
    const column = context.spanIndex.at(finding.span.start)?.record?.spans[0]?.line?.column ?? 0
    const indent = { start: context.lineSpan(finding.span.start).start, end: finding.span.start }
    finding.offer('start it under the first letter of the text above', replace(indent, ' '.repeat(column)))
  },

  'broken-table'(context, finding) {
    const header = context.lineSpan(finding.span.start)
    if (header.end === context.text.length) return
    const cells = context.textOf(finding.span).replace(OUTER_PIPES, '').split(UNESCAPED_PIPE)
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
    const match = CONFLICT.exec(context.text)
    if (!match) return
    const [whole, ours = '', theirs = ''] = match
    const span = { start: finding.span.start, end: finding.span.start + whole.length }
    finding.offer('keep the upper version', replace(span, ours)).offer('keep the lower version', replace(span, theirs))
  },
}

export function offerErrorFixes(context: RuleContext): void {
  for (const finding of context.reporter.findings) FIXERS[finding.code]?.(context, finding)
}

function turnPairsIntoItems(context: RuleContext, { block, spans }: BlockRecord): Edit[] {
  const isTooLong = context.linesIn(extentOf(block)).length === 0
  if (isTooLong) return []
  // The first line of an item already has its bullet.
  const lines = block.type === 'item' ? spans.slice(1) : spans
  return lines.filter((line) => line.pair).map((line) => insert(line.start, '- '))
}

/** Removes the line of a key, with everything under its item. A table row is left alone, since it has other entries. */
function removeEntry(context: RuleContext, key: Span): Edit | undefined {
  const line = context.lineSpan(key.start)
  if (context.text[skipIndent(context.text, line.start)] === '|') return undefined
  const record = context.spanIndex.at(key.start)?.record
  const isWholeItem = record?.block.type === 'item' && record.spans[0]?.start === key.start
  return context.removeLines(isWholeItem ? extentOf(record.block) : key)
}
