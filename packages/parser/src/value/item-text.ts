import { readLines } from '../inline/lines.ts'
import type { Piece } from '../inline/pieces.ts'
import { joinPieces } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import type { Origin } from '../model/origin.ts'
import { skipIndent } from '../source/span.ts'
import type { Line, Paragraph } from '../syntax/tree.ts'
import { checkItemStart, checkWrappedLine } from './lookalikes.ts'
import { isIgnoredLine, type Pair, pairOf, wrap } from './pairs.ts'

/** The paragraph that opens a list item. */
export interface ItemText {
  line: Line
  /** The first line and those that wrap it, without a checkbox. */
  pieces: Piece[]
  checkbox: Origin | undefined
  pair: Pair | undefined
  /** The pairs that later lines start. */
  more: Pair[]
}

const CHECKBOX = /\[[ xX]\][ \t]/y

/**
 * Returns nothing if the text is a comment, which switches the item off.
 *
 *     - motto: a value that
 *       wraps
 *       another: pair
 */
export function readItemText(context: Context, paragraph: Paragraph): ItemText | undefined {
  let lines =
    paragraph.lines.length === 1
      ? paragraph.lines
      : paragraph.lines.filter((line, index) => index === 0 || !isIgnoredLine(context, line))
  const checkbox = lines[0] && readCheckbox(context, lines[0])
  if (!checkbox && lines[0]) checkItemStart(context, lines[0])
  if (checkbox && lines[0]) lines = lines.with(0, { ...lines[0], start: skipIndent(context.text, checkbox.end) })

  let text: ItemText | undefined
  let above: Line | undefined
  for (const line of readLines(context, lines)) {
    const isFaulty = above !== undefined && checkWrappedLine(context, line, above)
    const pair = (above ? text?.pair || checkbox || !text : !checkbox) ? pairOf(context, line) : undefined
    if (isFaulty) continue
    if (!text) {
      if (above && pair) return undefined
      if (pair || joinPieces(line.pieces) !== '') text = { line, pieces: line.pieces, checkbox, pair, more: [] }
    } else if (pair) {
      addPair(context, text.more, pair)
    } else {
      const last = text.more.at(-1) ?? text.pair
      if (last) wrap(last.value, line)
      if (text.more.length === 0) wrap(text.pieces, line)
    }
    above = line
  }
  return text
}

/** The pairs under a first line are siblings, so they must line up. */
function addPair({ reporter }: Context, pairs: Pair[], pair: Pair): void {
  const last = pairs.at(-1)
  if (!last || last.line.column === pair.line.column) pairs.push(pair)
  else if (last.line.column < pair.line.column) reporter.report('indented-pair', pair.line)
  else {
    reporter.report('indented-pair', last.line)
    pairs.splice(0, pairs.length, pair)
  }
}

function readCheckbox({ text, format }: Context, { start, end }: Line): Origin | undefined {
  CHECKBOX.lastIndex = start
  if (text.charCodeAt(start) !== 91 || end < start + 5 || !CHECKBOX.test(text)) return undefined
  const isChecked = text[start + 1] !== ' '
  return { start, end: start + 3, value: format.values === 'typed' ? isChecked : String(isChecked), isCheckbox: true }
}
