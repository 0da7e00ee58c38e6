import { LEFT_BRACKET } from '../../base/source/character-codes.ts'
import { skipIndent } from '../../base/source/span.ts'
import type { Line, Paragraph } from '../../markdown/syntax/tree.ts'
import { isIgnoredLine, readLines, wrap } from '../inline/lines.ts'
import { pairOf } from '../inline/separator.ts'
import { joinSegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair, ReadLine } from '../model/inline-segment.ts'
import type { ValueNode } from '../model/value-node.ts'
import { reportIfMisplaced } from './misplaced.ts'

/** The paragraph that opens a list item. */
export interface ItemText {
  /** Its pieces go on with those of the lines that wrap it, and leave out a checkbox. */
  line: ReadLine
  checkbox: ValueNode | undefined
  pair: Pair | undefined
  /** The pairs that later lines start. */
  more: Pair[]
}

const CHECKBOX = /\[[ xX]\][ \t]/y
const SHORTEST_CHECKBOX_LINE = '[x] a'.length

/** Returns nothing if the text is a comment, which switches the item off. */
export function readItemText(context: ReadContext, paragraph: Paragraph): ItemText | undefined {
  let { lines } = paragraph
  if (lines.length > 1) lines = lines.filter((line, index) => index === 0 || !isIgnoredLine(context, line))
  const checkbox = lines[0] && readCheckbox(context, lines[0])
  if (checkbox && lines[0]) lines = lines.with(0, { ...lines[0], start: skipIndent(context.text, checkbox.end) })

  let text: ItemText | undefined
  let above: Line | undefined
  for (const line of readLines(context, lines)) {
    // A checkbox's whole text is its key, and the lines under plain text are more of it.
    const mayBePair = above ? !text || text.pair || checkbox : !checkbox
    const pair = mayBePair ? pairOf(context, line) : undefined
    const form = above && reportIfMisplaced(context, line, above) ? 'misplaced' : formOf(line, pair, text, above)
    context.spanIndex?.add(form, line, { line, above, pair })
    //     - ~~host: a~~
    //       port: 1
    if (form === 'off') return undefined
    if (form !== 'misplaced') above = line
    //     - motto: a value that
    if (!text && (form === 'pair' || form === 'element')) text = { line, checkbox, pair, more: [] }
    //       wraps
    else if (text && form === 'wrap') addWrapped(text, line)
    //       another: pair
    else if (text && pair && form === 'pair') addPair(context, text.more, pair)
  }
  return text
}

function formOf(line: ReadLine, pair: Pair | undefined, text: ItemText | undefined, above: Line | undefined) {
  if (text) return pair ? 'pair' : 'wrap'
  if (pair) return above ? 'off' : 'pair'
  return joinSegments(line.segments) === '' ? 'note' : 'element'
}

function addWrapped(text: ItemText, line: ReadLine): void {
  const last = text.more.at(-1) ?? text.pair
  if (last) wrap(last.value, line)
  if (text.more.length === 0) wrap(text.line.segments, line)
}

/** The pairs under a first line are siblings, so they must line up. */
function addPair({ reporter }: ReadContext, pairs: Pair[], pair: Pair): void {
  const last = pairs.at(-1)
  if (!last || last.line.column === pair.line.column) pairs.push(pair)
  else if (last.line.column < pair.line.column) reporter.report('indented-pair', pair.line)
  else {
    reporter.report('indented-pair', last.line)
    pairs.splice(0, pairs.length, pair)
  }
}

function readCheckbox({ text, format }: ReadContext, { start, end }: Line): ValueNode | undefined {
  CHECKBOX.lastIndex = start
  if (text.charCodeAt(start) !== LEFT_BRACKET || end - start < SHORTEST_CHECKBOX_LINE || !CHECKBOX.test(text))
    return undefined
  const isChecked = text[start + 1] !== ' '
  return {
    kind: 'scalar',
    start,
    end: start + 3,
    value: format.values !== 'string' ? isChecked : String(isChecked),
    isCheckbox: true,
  }
}
