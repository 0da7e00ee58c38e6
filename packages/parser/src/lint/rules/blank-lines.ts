import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Neighbour, Paragraph } from '../../markdown/syntax/tree.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'

/**
 * Reports lines that Markdown joins to a neighbouring block, because no blank line separates them.
 *
 *     > A quote, an item or a table
 *     port: 80
 *     ---
 */
export function checkBlankLines(context: RuleContext): void {
  for (const { block, spans } of context.blocksOfType('paragraph')) checkParagraph(context, block, spans)
  for (const { block } of context.blocksOfType('table')) {
    if (block.follows) reportAbove(context, block.header, block.follows)
  }
  for (const { block, spans } of context.blocksOfType('item')) {
    const first = block.blocks[0]
    if (first?.type !== 'paragraph' || !first.underline) continue
    if (hasText(spans)) reportUnderline(context, first, first.lines.at(-1))
  }
}

function checkParagraph(context: RuleContext, paragraph: Paragraph, spans: ClassifiedSpan[]): void {
  const { follows } = paragraph
  if (follows) {
    const first = spans.find((span) => isReadSeparately(span, follows))
    if (first) reportAbove(context, first, follows)
  }
  if (paragraph.underline) {
    const lastPair = spans.findLast((span) => span.kind === 'pair')
    reportUnderline(context, paragraph, lastPair)
  }
}

function isReadSeparately(span: ClassifiedSpan, neighbour: Neighbour): boolean {
  if (span.kind === 'note' || span.kind === 'misplaced') return false
  // Prose under a quote is a comment either way.
  return neighbour !== 'quote' || span.pair !== undefined
}

function reportAbove(context: RuleContext, line: Span, neighbour: Neighbour): void {
  const finding = context.reporter.report('missing-blank-line', line, neighbour)
  const blankLine = context.blankLineAbove(line)
  const mayContinueItem = neighbour === 'item' && context.spanIndex.at(line.start)?.kind === 'prose'
  if (mayContinueItem) {
    finding.offer('add a blank line above it', blankLine)
    finding.offer('join it to the item', replace({ start: blankLine.start - 1, end: line.start }, ' '))
  } else {
    finding.offerSafe('add a blank line above it', blankLine)
  }
}

function reportUnderline(context: RuleContext, paragraph: Paragraph, pair: Span | undefined): void {
  if (!pair) return
  const blankLine = insert(context.lineSpan(extentOf(paragraph).end).end, '\n')
  context.reporter
    .report('missing-blank-line', pair, 'underline')
    .offerSafe('add a blank line above the underline', blankLine)
}

function hasText(spans: ClassifiedSpan[]): boolean {
  return spans.some(({ kind }) => kind === 'pair' || kind === 'element' || kind === 'name')
}
