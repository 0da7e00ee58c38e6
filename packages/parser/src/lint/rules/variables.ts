import type { Finding } from '../../base/diagnostics/finding.ts'
import { insert } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { frontMatterEnd } from '../../markdown/syntax/front-matter.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { RuleContext } from '../rule-context.ts'

/** A value that is one variable and nothing else, such as `${PORT}` or `${PORT:-80}`. */
export const LONE_VARIABLE = /^\$\{[A-Z_][A-Z\d_]*(?::-[^}]*)?\}$/

/** Reports `- password: ${DB_PASSWORD}` in a file that does not set the `variables` option. */
export function checkVariables(context: RuleContext): void {
  if (context.directives.variables !== undefined || !context.text.includes('${')) return
  for (const { value } of context.spanIndex.spans) {
    if (!value?.segments || !isConvertible(value.segments)) continue
    if (!LONE_VARIABLE.test(String(value.value))) continue
    offerVariableFixes(context, context.reporter.report('unexpanded-variable', value), value)
  }
}

export function offerVariableFixes(context: RuleContext, finding: Finding, value: Span): void {
  finding
    .offer(
      'turn variables on with <!-- mdconfig variables -->',
      insert(frontMatterEnd(context.text), '<!-- mdconfig variables -->\n\n'),
    )
    .offer('if it is text, put it in backticks', context.backticks(value))
}
