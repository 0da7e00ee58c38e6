import type { Line } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'

/** Most lines are ruled out by their first character. */
const MAY_START_BLOCK = /[-+*|:`~\d]/y
const DELIMITER_CHARACTERS = /^[-|:\s]+$/
/** Matches a line that opens a fenced block. */
const FENCE = /^(?:`{3,}[^`\n]*(?:\n|$)|~{3,})/
const EMPTY_ITEM = /^\S+$/
/** Matches the marker of a numbered item, other than `1.` or `1)`. */
const NUMBER_OTHER_THAN_ONE = /^(?!1[.)])\d/
/** Matches a list marker, such as `- `, `1. ` or `2) `. */
export const ITEM_START = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/

export function isDelimiterRow(written: string): boolean {
  return DELIMITER_CHARACTERS.test(written) && written.includes('|') && written.includes('-')
}

/**
 * Reports a line that is meant as a block, but that Markdown reads as a continuation of the line `above`. Returns
 * whether it reported the line.
 */
export function reportIfMisplaced({ text, reporter }: ReadContext, line: Line, above: Line | undefined): boolean {
  MAY_START_BLOCK.lastIndex = line.start
  if (!MAY_START_BLOCK.test(text)) return false
  const written = text.slice(line.start, line.end)
  if (isDelimiterRow(written)) {
    reporter.report('broken-table', above ?? line)
    return true
  }
  if (!above || !isOverindentedBlock(written, line.column - above.column)) return false
  reporter.report('bad-indent', line)
  return true
}

function isOverindentedBlock(written: string, extraIndent: number): boolean {
  if (!ITEM_START.test(written)) return FENCE.test(written)
  if (extraIndent >= 4) return true
  // An empty item, or a number other than 1, cannot interrupt a paragraph at any indent, so it is only text.
  return !EMPTY_ITEM.test(written) && !NUMBER_OTHER_THAN_ONE.test(written)
}
