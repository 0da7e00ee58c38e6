import { skipIndent } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Review } from '../rule-context.ts'

/**
 *     - a              motto: a value that
 *      - b               wraps
 */
export function checkIndents(review: Review): void {
  for (const { block, previous } of review.visitsTo('item')) {
    if (previous?.type === 'item' && block.column > previous.column) {
      const textColumn = previous.column + skipIndent(review.text, previous.end) - previous.start
      review.reporter
        .report('uneven-indent', block)
        .offer('nest it under the item above', review.shift(extentOf(block), textColumn - block.column))
        .offer('line it up with the item above', review.shift(extentOf(block), previous.column - block.column))
    }
  }
  for (const { passages } of review.visitsTo('paragraph')) {
    for (const passage of passages)
      if (passage.form === 'wrap')
        review.reporter
          .report('wrapped-value', passage)
          .offerSafe('join the lines', passage.above && review.join([passage.above, passage]))
  }
}
