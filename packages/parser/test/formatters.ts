import { applyFixes } from 'markdownlint'
import { lint } from 'markdownlint/sync'
import { format } from 'prettier'

export function afterMarkdownlint(page) {
  return applyFixes(page, lint({ strings: { page } }).page)
}

/** The page after Prettier, and after `markdownlint --fix`, both with their defaults. */
export async function afterFormatters(page) {
  return [await format(page, { parser: 'markdown' }), afterMarkdownlint(page)]
}
