import { skipIndent } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { RuleContext } from '../rule-context.ts'

/**
 * Reports an item that is indented too little to nest, and a value that continues on an indented line.
 *
 *     - a              motto: a value that
 *      - b               wraps
 */
export function checkIndents(context: RuleContext): void {
  for (const { block, previous } of context.blocksOfType('item')) {
    if (previous?.type !== 'item' || block.column <= previous.column) continue
    const textColumn = previous.column + skipIndent(context.text, previous.end) - previous.start
    context.reporter
      .report('uneven-indent', block)
      .offer('nest it under the item above', context.shiftLines(extentOf(block), textColumn - block.column))
      .offer('line it up with the item above', context.shiftLines(extentOf(block), previous.column - block.column))
  }
  for (const { spans } of context.blocksOfType('paragraph')) {
    for (const span of spans) {
      if (span.kind !== 'wrap') continue
      const finding = context.reporter.report('wrapped-value', span)
      if (span.above) finding.offerSafe('join the lines', context.joinLines([span.above, span]))
    }
  }
}
