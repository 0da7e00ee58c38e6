import type { Edit } from '../../base/source/edits.ts'
import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { linesOf } from '../../markdown/syntax/leaves.ts'
import type { RuleContext } from '../rule-context.ts'
import { CODE_INDENT } from '../rule-context.ts'

const LOOKS_LIKE_DATA = /^(?:(?:[-+*]|\d{1,9}[.)])[ \t]+\S|[^\s<:：][^<:：]*(?::(?!\/\/)|：)|\|.*\|$)/
const HEADING = /^#{1,6} /
const OPTIONS_COMMENT = /^<!--\s*mdconfig[\s:]/
const HTML_COMMENTS = /<!--.*?(?:-->|$)/gs
const TAGS = /<[^<>]*>/g

/** Warns of the first line in an HTML block or indented code that looks like data. */
export function checkIgnoredData(context: RuleContext): void {
  const { text, reporter } = context
  for (const { block, isNested } of [...context.visitsTo('html'), ...context.visitsTo('indented')]) {
    const isHtml = block.type === 'html'
    const typed = text.slice(block.start, block.end)
    if (isNested && OPTIONS_COMMENT.test(typed))
      reporter
        .report('ignored-data', block, 'options')
        .offer('move the comment to the top of the file', [insert(0, `${typed}\n\n`), replace(block, '')])
    // Most HTML is one comment.
    if (isHtml && typed.startsWith('<!--') && typed.indexOf('-->') === typed.length - '-->'.length) continue
    const shown = isHtml ? typed.replace(HTML_COMMENTS, blankWith(' ')).replace(TAGS, blankWith('<')) : typed
    const line = linesOf(shown, { start: 0, end: shown.length }).find(({ start, end }) => {
      const found = shown.slice(start, end)
      return LOOKS_LIKE_DATA.test(found) || (isHtml && HEADING.test(found))
    })
    if (!line) continue
    const span = { start: block.start + line.start, end: block.start + line.end }
    const finding = reporter.report('ignored-data', span, block.type)
    if (isHtml) finding.offer('part the data from the HTML with blank lines', partFromTags(context, span, block))
    else
      finding
        .offer('remove the indent', context.shift(block, -CODE_INDENT))
        .offer('fence the code', context.fenceIndented(block))
  }
}

function partFromTags(context: RuleContext, data: Span, block: Span): Edit[] {
  const closing = context
    .linesIn({ start: data.start, end: block.end })
    .find(({ start }) => context.text[context.indentAt(start).end] === '<')
  return [data, ...(closing ? [closing] : [])].map((line) => context.blankLineAbove(line))
}

function blankWith(filler: string): (found: string) => string {
  return (found) => found.replace(/[^\n]/g, filler)
}
