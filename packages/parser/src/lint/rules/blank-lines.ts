import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Neighbour, Paragraph } from '../../markdown/syntax/tree.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'

/**
 *     > A quote, an item or a table
 *     port: 80
 *     ---
 */
export function checkBlankLines(review: Review): void {
  for (const { block, passages } of review.visitsTo('paragraph')) checkParagraph(review, block, passages)
  for (const { block } of review.visitsTo('table')) if (block.follows) reportAbove(review, block.header, block.follows)
  for (const { block, passages } of review.visitsTo('item')) {
    const first = block.blocks[0]
    if (first?.type === 'paragraph' && first.underline && hasText(passages))
      reportUnderline(review, first, first.lines.at(-1))
  }
}

function checkParagraph(review: Review, paragraph: Paragraph, passages: Passage[]): void {
  const { follows, underline } = paragraph
  // Prose under a quote is a comment either way.
  const isReadApart = ({ form, pair }: Passage): boolean =>
    form !== 'note' && form !== 'misplaced' && (pair !== undefined || follows !== 'quote')
  const first = follows && passages.find(isReadApart)
  if (first) reportAbove(review, first, follows)
  if (underline)
    reportUnderline(
      review,
      paragraph,
      passages.findLast(({ form }) => form === 'pair'),
    )
}

function reportAbove(review: Review, line: Span, neighbour: Neighbour): void {
  const finding = review.reporter.report('missing-blank-line', line, neighbour)
  const gap = review.blankLineAbove(line)
  // Text under an item may be more of its value.
  if (neighbour !== 'item' || review.roles.at(line.start)?.form !== 'prose')
    finding.offerSafe('add a blank line above it', gap)
  else
    finding
      .offer('add a blank line above it', gap)
      .offer('join it to the item', replace({ start: gap.start - 1, end: line.start }, ' '))
}

function reportUnderline(review: Review, paragraph: Paragraph, pair: Span | undefined): void {
  if (!pair) return
  const gap = insert(review.lineSpan(extentOf(paragraph).end).end, '\n')
  review.reporter.report('missing-blank-line', pair, 'underline').offerSafe('add a blank line above the underline', gap)
}

function hasText(passages: Passage[]): boolean {
  return passages.some(({ form }) => form === 'pair' || form === 'element' || form === 'name')
}
