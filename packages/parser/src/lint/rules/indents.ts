import { skipIndent } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { RuleContext } from '../rule-context.ts'

/**
 *     - a              motto: a value that
 *      - b               wraps
 */
export function checkIndents(context: RuleContext): void {
  for (const { block, previous } of context.visitsTo('item')) {
    if (previous?.type === 'item' && block.column > previous.column) {
      const textColumn = previous.column + skipIndent(context.text, previous.end) - previous.start
      context.reporter
        .report('uneven-indent', block)
        .offer('nest it under the item above', context.shift(extentOf(block), textColumn - block.column))
        .offer('line it up with the item above', context.shift(extentOf(block), previous.column - block.column))
    }
  }
  for (const { spans } of context.visitsTo('paragraph')) {
    for (const classified of spans)
      if (classified.kind === 'wrap')
        context.reporter
          .report('wrapped-value', classified)
          .offerSafe('join the lines', classified.above && context.join([classified.above, classified]))
  }
}
