import type { Document } from '../model/document.ts'
import { checkBlankLines } from './blank-lines.ts'
import { checkCommentsInData } from './comments-in-data.ts'
import { checkDroppedText } from './dropped-text.ts'
import { mendErrors } from './error-mends.ts'
import { checkForeignLines } from './foreign-lines.ts'
import { checkForeignValues } from './foreign-values.ts'
import { checkIgnoredData } from './ignored-data.ts'
import { checkIndents } from './indents.ts'
import { checkInvisible, nameOddIndents } from './invisible.ts'
import { checkKeptMarkup } from './kept-markup.ts'
import { checkLookalikes } from './lookalikes.ts'
import { checkMixedLists } from './mixed-lists.ts'
import { checkMixedTypes } from './mixed-types.ts'
import { tipsOnNotes } from './note-tips.ts'
import { checkPairs } from './pairs.ts'
import { Review } from './review.ts'
import { tipsOnShapes } from './shape-tips.ts'
import { checkShapes } from './shapes.ts'
import { checkShownText } from './shown-text.ts'
import { checkSplitLines } from './split-lines.ts'
import { checkValues } from './values.ts'
import { tipsOnVariables } from './variable-tips.ts'
import { checkVariables } from './variables.ts'

/** The more general checks come last, and pass over lines that have a diagnostic. */
const CHECKS = [
  checkBlankLines,
  checkIgnoredData,
  checkIndents,
  checkKeptMarkup,
  checkLookalikes,
  checkMixedLists,
  checkPairs,
  checkValues,
  nameOddIndents,
  checkInvisible,
  checkForeignValues,
  checkForeignLines,
  checkCommentsInData,
  checkShownText,
  checkMixedTypes,
  checkVariables,
  checkShapes,
  checkDroppedText,
  checkSplitLines,
  // Tips come after all else, so that none takes the place of a warning.
  tipsOnVariables,
  tipsOnNotes,
  tipsOnShapes,
]

/** Reports the warnings of a document that has been read with its roles, and offers fixes for all its findings. */
export function advise(document: Document): void {
  if (!document.roles) return
  const review = new Review(document, document.roles)
  if (document.reporter.findings.length > 0) mendErrors(review)
  for (const check of CHECKS) check(review)
}
