import { skipIndent } from '../source/span.ts'
import { extentOf } from '../syntax/extent.ts'
import type { Page } from './review.ts'

/**
 *     - a              motto: a value that
 *      - b               wraps
 */
export function checkIndents(page: Page): void {
  for (const { block, previous, passages } of page.roles.visits) {
    if (block.type === 'item' && previous?.type === 'item' && block.column > previous.column) {
      const textColumn = previous.column + skipIndent(page.text, previous.end) - previous.start
      page.reporter
        .report('uneven-indent', block)
        .offer('nest it under the item above', page.shift(extentOf(block), textColumn - block.column))
        .offer('line it up with the item above', page.shift(extentOf(block), previous.column - block.column))
    }
    if (block.type !== 'paragraph') continue
    for (const passage of passages)
      if (passage.form === 'wrap')
        page.reporter
          .report('wrapped-value', passage)
          .offerSafe('join the lines', passage.above && page.join([passage.above, passage]))
  }
}
