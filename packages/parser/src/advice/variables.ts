import { isConvertible } from '../inline/text.ts'
import { insert } from '../source/edits.ts'
import { frontMatterEnd } from '../syntax/front-matter.ts'
import type { Page } from './review.ts'

export const LONE_VARIABLE = /^\$\{[A-Z_][A-Z\d_]*(?::-[^}]*)?\}$/

//     - password: ${DB_PASSWORD}
export function checkVariables(page: Page): void {
  if (page.settings.variables !== undefined || !page.text.includes('${')) return
  for (const { value } of page.roles.passages) {
    if (!value?.pieces || !isConvertible(value.pieces) || !LONE_VARIABLE.test(String(value.value))) continue
    page.reporter
      .report('unexpanded-variable', value)
      .offer(
        'turn variables on with <!-- mdconfig variables -->',
        insert(frontMatterEnd(page.text), '<!-- mdconfig variables -->\n\n'),
      )
      .offer('if it is text, put it in backticks', page.backticks(value))
  }
}
