import type { Page } from './page.ts'

/**
 *     - a              motto: a value that
 *      - b               wraps
 */
export function checkIndents({ roles, reporter }: Page): void {
  for (const { block, previous, passages } of roles.visits) {
    if (block.type === 'item' && previous?.type === 'item' && block.column > previous.column)
      reporter.report('uneven-indent', block)
    if (block.type !== 'paragraph') continue
    for (const passage of passages) if (passage.form === 'wrap') reporter.report('wrapped-value', passage)
  }
}
