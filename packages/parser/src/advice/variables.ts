import type { Finding } from '../diagnostics/finding.ts'
import { isConvertible } from '../inline/text.ts'
import { insert } from '../source/edits.ts'
import type { Span } from '../source/span.ts'
import { frontMatterEnd } from '../syntax/front-matter.ts'
import type { Review } from './review.ts'

export const LONE_VARIABLE = /^\$\{[A-Z_][A-Z\d_]*(?::-[^}]*)?\}$/

//     - password: ${DB_PASSWORD}
export function checkVariables(review: Review): void {
  if (review.directives.variables !== undefined || !review.text.includes('${')) return
  for (const { value } of review.roles.passages) {
    if (!value?.pieces || !isConvertible(value.pieces) || !LONE_VARIABLE.test(String(value.value))) continue
    offerVariables(review, review.reporter.report('unexpanded-variable', value), value)
  }
}

export function offerVariables(review: Review, finding: Finding, value: Span): void {
  finding
    .offer(
      'turn variables on with <!-- mdconfig variables -->',
      insert(frontMatterEnd(review.text), '<!-- mdconfig variables -->\n\n'),
    )
    .offer('if it is text, put it in backticks', review.backticks(value))
}
