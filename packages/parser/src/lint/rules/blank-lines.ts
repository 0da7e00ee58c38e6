import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Neighbour, Paragraph } from '../../markdown/syntax/tree.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'

/**
 *     > A quote, an item or a table
 *     port: 80
 *     ---
 */
export function checkBlankLines(context: RuleContext): void {
  for (const { block, spans } of context.visitsTo('paragraph')) checkParagraph(context, block, spans)
  for (const { block } of context.visitsTo('table'))
    if (block.follows) reportAbove(context, block.header, block.follows)
  for (const { block, spans } of context.visitsTo('item')) {
    const first = block.blocks[0]
    if (first?.type === 'paragraph' && first.underline && hasText(spans))
      reportUnderline(context, first, first.lines.at(-1))
  }
}

function checkParagraph(context: RuleContext, paragraph: Paragraph, spans: ClassifiedSpan[]): void {
  const { follows, underline } = paragraph
  // Prose under a quote is a comment either way.
  const isReadApart = ({ kind: form, pair }: ClassifiedSpan): boolean =>
    form !== 'note' && form !== 'misplaced' && (pair !== undefined || follows !== 'quote')
  const first = follows && spans.find(isReadApart)
  if (first) reportAbove(context, first, follows)
  if (underline)
    reportUnderline(
      context,
      paragraph,
      spans.findLast(({ kind: form }) => form === 'pair'),
    )
}

function reportAbove(context: RuleContext, line: Span, neighbour: Neighbour): void {
  const finding = context.reporter.report('missing-blank-line', line, neighbour)
  const gap = context.blankLineAbove(line)
  // Text under an item may be more of its value.
  if (neighbour !== 'item' || context.spanIndex.at(line.start)?.kind !== 'prose')
    finding.offerSafe('add a blank line above it', gap)
  else
    finding
      .offer('add a blank line above it', gap)
      .offer('join it to the item', replace({ start: gap.start - 1, end: line.start }, ' '))
}

function reportUnderline(context: RuleContext, paragraph: Paragraph, pair: Span | undefined): void {
  if (!pair) return
  const gap = insert(context.lineSpan(extentOf(paragraph).end).end, '\n')
  context.reporter
    .report('missing-blank-line', pair, 'underline')
    .offerSafe('add a blank line above the underline', gap)
}

function hasText(spans: ClassifiedSpan[]): boolean {
  return spans.some(({ kind: form }) => form === 'pair' || form === 'element' || form === 'name')
}
