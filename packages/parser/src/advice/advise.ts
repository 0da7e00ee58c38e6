import type { Document } from '../model/document.ts'
import { checkBlankLines } from './blank-lines.ts'
import { checkIgnoredData } from './ignored-data.ts'
import { checkIndents } from './indents.ts'
import { checkKeptMarkup } from './kept-markup.ts'
import { checkLookalikes } from './lookalikes.ts'
import { checkMixedLists } from './mixed-lists.ts'
import { checkPairs } from './pairs.ts'
import { checkValues } from './values.ts'

const CHECKS = [
  checkBlankLines,
  checkIgnoredData,
  checkIndents,
  checkKeptMarkup,
  checkLookalikes,
  checkMixedLists,
  checkPairs,
  checkValues,
]

/** Reports every warning of a document that has been read with its roles. */
export function advise({ format, root, roles, reporter }: Document): void {
  if (!roles) return
  const page = { text: reporter.lines.text, format, root, roles, reporter }
  for (const check of CHECKS) check(page)
}
