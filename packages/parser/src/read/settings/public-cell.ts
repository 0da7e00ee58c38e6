import { insert } from '../../base/source/edits.ts'
import type { ReadContext } from '../model/context.ts'
import { normalizedText, withoutNotes } from './cell.ts'
import { parseYesOrNo } from './required-cell.ts'
import { cellAt, isBlank, type RowCells } from './row-cells.ts'

/**
 * Reads whether a browser may see a row. Returns `undefined` if its table has no Public column. A layer
 * or an override has no say, so that the same rows are public in every environment.
 */
export function readPublicColumn(context: ReadContext, row: RowCells): boolean | undefined {
  if (row.columns.public === undefined || context.isLayer) return undefined
  const cell = cellAt(row, 'public')
  if (!cell) return false
  const word = normalizedText(withoutNotes(cell))
  if (word === 'public') return true
  // In a Required column these mean yes, but here they say nothing about a browser.
  const answer = ['required', 'mandatory'].includes(word) ? undefined : parseYesOrNo(cell)
  if (answer !== undefined) return answer
  if (!isBlank(cell)) {
    const asNote = [insert(cell.start, 'no ('), insert(cell.end, ')')]
    context.reporter.report('unclear-public', cell).offer('say that it is not public, with this as a note', asNote)
  }
  return false
}
