import type { Passage } from '../model/roles.ts'
import type { Paragraph } from '../syntax/tree.ts'
import type { Page } from './page.ts'

/**
 *     > A quote, an item or a table
 *     port: 80
 *     ---
 */
export function checkBlankLines(page: Page): void {
  for (const { block, passages } of page.roles.visits) {
    const [first] = block.type === 'item' ? block.blocks : []
    if (block.type === 'paragraph') checkParagraph(page, block, passages)
    else if (block.type === 'table' && block.follows)
      page.reporter.report('missing-blank-line', block.header, block.follows)
    else if (first?.type === 'paragraph' && first.underline && hasText(passages))
      page.reporter.report(
        'missing-blank-line',
        first.lines.at(-1) ?? first.lines[0] ?? { start: 0, end: 0 },
        'underline',
      )
  }
}

function checkParagraph({ reporter }: Page, { follows, underline }: Paragraph, passages: Passage[]): void {
  // Prose under a quote is a comment either way.
  const isReadApart = ({ form, pair }: Passage): boolean =>
    form !== 'note' && form !== 'misplaced' && (pair !== undefined || follows !== 'quote')
  const first = follows && passages.find(isReadApart)
  if (first) reporter.report('missing-blank-line', first, follows)
  const last = underline && passages.findLast(({ form }) => form === 'pair')
  if (last) reporter.report('missing-blank-line', last, 'underline')
}

function hasText(passages: Passage[]): boolean {
  return passages.some(({ form }) => form === 'pair' || form === 'element' || form === 'name')
}
