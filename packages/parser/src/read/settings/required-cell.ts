import { insert, replace } from '../../base/source/edits.ts'
import type { ReadContext } from '../model/context.ts'
import { switchesOf } from '../model/edition.ts'
import type { Condition } from '../model/setting.ts'
import { type Cell, hasCode, normalizedText, withoutNotes } from './cell.ts'
import { findCondition, limitsRequirement } from './conditions.ts'
import { cellAt, isBlank, type RowCells, saysRequired } from './row-cells.ts'
import { NO, YES } from './words.ts'

/** Matches the parentheses in `(yes)`, or the final mark in `yes!`. */
const DECORATION = /^\((.*)\)$|[.!]$/
/** Matches a word that more text follows, as in `(only in production)`. */
const SEVERAL_WORDS = /\p{L}.* /u

interface Requirement {
  /** This is `undefined` if the row does not say, if its answer is unclear, or if it has a condition. */
  isRequired: boolean | undefined
  condition?: Condition
}

/** Reads whether a row is required, or under which condition. */
export function readRequiredColumn(context: ReadContext, row: RowCells): Requirement {
  if (!switchesOf(context.format).conditions) return { isRequired: readAnswer(context, row) }
  const requiredCell = cellAt(row, 'required')
  const defaultCell = cellAt(row, 'default')
  const condition = findCondition(row)
  // A plain yes in the Required column only announces what the Default cell says more exactly.
  if (condition) return { isRequired: undefined, condition }

  if (defaultCell && saysRequired(defaultCell) && limitsRequirement(defaultCell)) {
    context.reporter.report('unclear-required', defaultCell, { hasConditions: true })
    return { isRequired: requiredCell && requiredCell !== defaultCell ? parseYesOrNo(requiredCell) : undefined }
  }
  return { isRequired: readAnswer(context, row) }
}

function readAnswer(context: ReadContext, row: RowCells): boolean | undefined {
  const defaultCell = cellAt(row, 'default')
  if (defaultCell && saysRequired(defaultCell)) return true

  const cell = cellAt(row, 'required')
  if (!cell) return undefined
  const answer = isQualifiedByItalics(cell) ? undefined : parseYesOrNo(cell)

  // Under a header such as "Required / Default", anything but a plain yes can be a default.
  if (cell === defaultCell) {
    if (answer && !hasCode(cell)) return true
    return undefined
  }

  if (answer === undefined && mayBeCondition(cell)) {
    const hasConditions = switchesOf(context.format).conditions
    const needsEdition = findCondition(row)?.start === cell.start
    context.reporter
      .report('unclear-required', cell, { hasConditions, needsEdition })
      .offer('say that it is optional, with this as a note', [insert(cell.start, 'no ('), insert(cell.end, ')')])
      .offer('if it must always be set, write yes', replace(cell, 'yes'))
  }
  return answer
}

/** A note can follow a no, but not a yes: `yes (in production)` is a condition. */
export function parseYesOrNo(cell: Cell): boolean | undefined {
  if (YES.includes(normalizedText(cell).replace(DECORATION, '$1'))) return true
  if (NO.includes(normalizedText(withoutNotes(cell)).replace(/\.$/, ''))) return false
  return undefined
}

/** Italics beside the answer, as in `yes _in production_`, make it a condition too, unless the answer is no. */
function isQualifiedByItalics(cell: Cell): boolean {
  if (cell.italics === '' || cell.text === '') return false
  return !NO.includes(normalizedText(cell))
}

/** A cell that holds only a note counts as blank, but a note of several words can still state a condition. */
function mayBeCondition(cell: Cell): boolean {
  return !isBlank(cell) || SEVERAL_WORDS.test(normalizedText(cell).replace('not set', ''))
}
