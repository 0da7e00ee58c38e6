import type { CheckName } from '../base/diagnostics/codes.ts'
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
import { checkInvisible, explainOddSpaces } from './rules/invisible.ts'
import { checkKeptMarkup } from './rules/kept-markup.ts'
import { checkLookalikes } from './rules/lookalikes.ts'
import { checkMixedLists } from './rules/mixed-lists.ts'
import { checkMixedTypes } from './rules/mixed-types.ts'
import { checkNoteTips } from './rules/note-tips.ts'
import { checkPairs } from './rules/pairs.ts'
import { checkShapeTips } from './rules/shape-tips.ts'
import { checkShapes } from './rules/shapes.ts'
import { checkShownText } from './rules/shown-text.ts'
import { checkSplitLines } from './rules/split-lines.ts'
import { checkValues } from './rules/values.ts'
import { checkVariableTips } from './rules/variable-tips.ts'
import { checkVariables } from './rules/variables.ts'

/**
 * The function for each check that `base/diagnostics/table.ts` names. The type rejects both a missing and an extra name.
 * The checks run in this order. The more general ones come last, and skip lines that already have a diagnostic.
 */
const CHECKS: Record<CheckName, (context: RuleContext) => void> = {
  'blank-lines': checkBlankLines,
  'ignored-data': checkIgnoredData,
  indents: checkIndents,
  'kept-markup': checkKeptMarkup,
  lookalikes: checkLookalikes,
  'mixed-lists': checkMixedLists,
  pairs: checkPairs,
  values: checkValues,
  invisible: checkInvisible,
  'foreign-values': checkForeignValues,
  'foreign-lines': checkForeignLines,
  'comments-in-data': checkCommentsInData,
  'shown-text': checkShownText,
  'mixed-types': checkMixedTypes,
  variables: checkVariables,
  shapes: checkShapes,
  'dropped-text': checkDroppedText,
  'split-lines': checkSplitLines,
  // Tips come last, so that a tip never takes the place of a warning.
  'variable-tips': checkVariableTips,
  'note-tips': checkNoteTips,
  'shape-tips': checkShapeTips,
}

/** Reports a file's warnings and adds fixes to its errors. It does nothing if the file was read without a span index. */
export function lint(file: SourceFile): void {
  if (!file.spanIndex) return
  const context = new RuleContext(file, file.spanIndex)
  offerErrorFixes(context)
  for (const check of Object.values(CHECKS)) check(context)
  explainOddSpaces(context)
}
