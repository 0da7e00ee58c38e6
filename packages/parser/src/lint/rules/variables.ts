import type { Finding } from '../../base/diagnostics/finding.ts'
import { insert } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { frontMatterEnd } from '../../markdown/syntax/front-matter.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { Review } from '../rule-context.ts'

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
