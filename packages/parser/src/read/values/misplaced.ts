import type { Line } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'

/** Most lines are settled by their first character. */
const MAY_START_BLOCK = /[-+*|:`~\d]/y
const DELIMITER_CHARACTERS = /^[-|:\s]+$/
const FENCE = /^(?:`{3,}[^`\n]*(?:\n|$)|~{3,})/
const EMPTY_ITEM = /^\S+$/
const NUMBER_BUT_ONE = /^(?!1[.)])\d/
export const ITEM_START = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/

export function isDelimiterRow(typed: string): boolean {
  return DELIMITER_CHARACTERS.test(typed) && typed.includes('|') && typed.includes('-')
}

/** Reports a line that is meant as a block, but that Markdown reads as more of the line `above`. Returns whether it is. */
export function reportIfMisplaced({ text, reporter }: ReadContext, line: Line, above: Line | undefined): boolean {
  MAY_START_BLOCK.lastIndex = line.start
  if (!MAY_START_BLOCK.test(text)) return false
  const typed = text.slice(line.start, line.end)
  if (isDelimiterRow(typed)) {
    reporter.report('broken-table', above ?? line)
    return true
  }
  const isItem = ITEM_START.test(typed)
  if (!above || (!isItem && !FENCE.test(typed))) return false
  // Only an empty item, or a number other than 1, fails to start a list without being indented too far.
  const isText = isItem && (EMPTY_ITEM.test(typed) || NUMBER_BUT_ONE.test(typed)) && line.column - above.column < 4
  if (!isText) reporter.report('bad-indent', line)
  return !isText
}
