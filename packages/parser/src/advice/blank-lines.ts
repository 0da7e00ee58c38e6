import type { Passage } from '../model/roles.ts'
import { insert, replace } from '../source/edits.ts'
import type { Span } from '../source/span.ts'
import { extentOf } from '../syntax/extent.ts'
import type { Neighbour, Paragraph } from '../syntax/tree.ts'
import type { Page } from './review.ts'

/**
 *     > A quote, an item or a table
 *     port: 80
 *     ---
 */
export function checkBlankLines(page: Page): void {
  for (const { block, passages } of page.roles.visits) {
    const [first] = block.type === 'item' ? block.blocks : []
    if (block.type === 'paragraph') checkParagraph(page, block, passages)
    else if (block.type === 'table' && block.follows) reportAbove(page, block.header, block.follows)
    else if (first?.type === 'paragraph' && first.underline && hasText(passages))
      reportUnderline(page, first, first.lines.at(-1))
  }
}

function checkParagraph(page: Page, paragraph: Paragraph, passages: Passage[]): void {
  const { follows, underline } = paragraph
  // Prose under a quote is a comment either way.
  const isReadApart = ({ form, pair }: Passage): boolean =>
    form !== 'note' && form !== 'misplaced' && (pair !== undefined || follows !== 'quote')
  const first = follows && passages.find(isReadApart)
  if (first) reportAbove(page, first, follows)
  if (underline)
    reportUnderline(
      page,
      paragraph,
      passages.findLast(({ form }) => form === 'pair'),
    )
}

function reportAbove(page: Page, line: Span, neighbour: Neighbour): void {
  const finding = page.reporter.report('missing-blank-line', line, neighbour)
  const gap = page.blankLineAbove(line)
  // Text under an item may be more of its value.
  if (neighbour !== 'item' || page.roles.at(line.start)?.form !== 'prose')
    finding.offerSafe('add a blank line above it', gap)
  else
    finding
      .offer('add a blank line above it', gap)
      .offer('join it to the item', replace({ start: gap.start - 1, end: line.start }, ' '))
}

function reportUnderline(page: Page, paragraph: Paragraph, pair: Span | undefined): void {
  if (!pair) return
  const gap = insert(page.lineSpan(extentOf(paragraph).end).end, '\n')
  page.reporter.report('missing-blank-line', pair, 'underline').offerSafe('add a blank line above the underline', gap)
}

function hasText(passages: Passage[]): boolean {
  return passages.some(({ form }) => form === 'pair' || form === 'element' || form === 'name')
}
