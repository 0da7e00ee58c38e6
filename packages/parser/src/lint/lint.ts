import type { SourceFile } from '../read/model/source-file.ts'
import { offerErrorFixes } from './error-fixes.ts'
import { RuleContext } from './rule-context.ts'
import { checkBlankLines } from './rules/blank-lines.ts'
import { checkCommentsInData } from './rules/comments-in-data.ts'
import { checkDroppedText } from './rules/dropped-text.ts'
import { checkForeignLines } from './rules/foreign-lines.ts'
import { checkForeignValues } from './rules/foreign-values.ts'
import { checkIgnoredData } from './rules/ignored-data.ts'
import { checkIndents } from './rules/indents.ts'
import { checkInvisible, nameOddIndents } from './rules/invisible.ts'
import { checkKeptMarkup } from './rules/kept-markup.ts'
import { checkLookalikes } from './rules/lookalikes.ts'
import { checkMixedLists } from './rules/mixed-lists.ts'
import { checkMixedTypes } from './rules/mixed-types.ts'
import { tipsOnNotes } from './rules/note-tips.ts'
import { checkPairs } from './rules/pairs.ts'
import { tipsOnShapes } from './rules/shape-tips.ts'
import { checkShapes } from './rules/shapes.ts'
import { checkShownText } from './rules/shown-text.ts'
import { checkSplitLines } from './rules/split-lines.ts'
import { checkValues } from './rules/values.ts'
import { tipsOnVariables } from './rules/variable-tips.ts'
import { checkVariables } from './rules/variables.ts'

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
export function lint(document: SourceFile): void {
  if (!document.spanIndex) return
  const context = new RuleContext(document, document.spanIndex)
  if (document.reporter.findings.length > 0) offerErrorFixes(context)
  for (const check of CHECKS) check(context)
}
