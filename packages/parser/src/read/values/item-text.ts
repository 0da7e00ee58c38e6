import { LEFT_BRACKET } from '../../base/source/character-codes.ts'
import { skipIndent } from '../../base/source/span.ts'
import type { Line, Paragraph } from '../../markdown/syntax/tree.ts'
import { appendWrappedLine, isIgnoredLine, readLines } from '../inline/lines.ts'
import { parsePair } from '../inline/separator.ts'
import { joinSegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair, ReadLine } from '../model/inline-segment.ts'
import type { SpanKind } from '../model/span-index.ts'
import type { ValueNode } from '../model/value-node.ts'
import { reportIfMisplaced } from './misplaced.ts'

/** The paragraph that opens a list item. */
export interface ItemText {
  /** The first line. Its segments include those of the lines that continue it, and leave out a checkbox. */
  line: ReadLine
  checkbox: ValueNode | undefined
  pair: Pair | undefined
  /** The pairs that later lines start. */
  laterPairs: Pair[]
}

/** Matches `[ ] ` or `[x] `. */
const CHECKBOX = /\[[ xX]\][ \t]/y
const SHORTEST_CHECKBOX_LINE = '[x] a'.length

/** Reads an item's first paragraph. Returns `undefined` if the text is a comment, which disables the item. */
export function readItemText(context: ReadContext, paragraph: Paragraph): ItemText | undefined {
  let { lines } = paragraph
  if (lines.length > 1) lines = lines.filter((line, index) => index === 0 || !isIgnoredLine(context, line))
  const checkbox = lines[0] && readCheckbox(context, lines[0])
  if (checkbox && lines[0]) lines = lines.with(0, { ...lines[0], start: skipIndent(context.text, checkbox.end) })

  let text: ItemText | undefined
  let above: Line | undefined
  for (const line of readLines(context, lines)) {
    const pair = mayBePair(text, checkbox, above) ? parsePair(context, line) : undefined
    const isMisplaced = above !== undefined && reportIfMisplaced(context, line, above)
    const kind = isMisplaced ? 'misplaced' : classifyLine(line, pair, text, above)
    context.spanIndex?.add(kind, line, { line, above, pair })
    if (kind === 'off') return undefined
    if (kind === 'misplaced') continue
    above = line
    if (kind === 'note') continue

    if (!text) text = { line, checkbox, pair, laterPairs: [] }
    else if (pair) addPair(context, text.laterPairs, pair)
    else addWrapped(text, line)
  }
  return text
}

/** A checkbox's whole first line is its key, and the lines under plain text only continue that text. */
function mayBePair(text: ItemText | undefined, checkbox: ValueNode | undefined, above: Line | undefined): boolean {
  if (!above) return !checkbox
  if (!text || checkbox) return true
  return text.pair !== undefined
}

/** `text` is what the earlier lines have given. It is `undefined` if they were only comments. */
function classifyLine(
  line: ReadLine,
  pair: Pair | undefined,
  text: ItemText | undefined,
  above: Line | undefined,
): SpanKind {
  //     - motto: a value that
  //       wraps
  //       another: pair
  if (text) return pair ? 'pair' : 'wrap'
  //     - ~~host: a~~
  //       port: 1
  if (pair) return above ? 'off' : 'pair'
  return joinSegments(line.segments) === '' ? 'note' : 'element'
}

function addWrapped(text: ItemText, line: ReadLine): void {
  const last = text.laterPairs.at(-1) ?? text.pair
  if (last) appendWrappedLine(last.value, line)
  if (text.laterPairs.length === 0) appendWrappedLine(text.line.segments, line)
}

/** The pairs under a first line are siblings, so they must line up. */
function addPair({ reporter }: ReadContext, pairs: Pair[], pair: Pair): void {
  const last = pairs.at(-1)
  if (!last || last.line.column === pair.line.column) {
    pairs.push(pair)
  } else if (last.line.column < pair.line.column) {
    reporter.report('indented-pair', pair.line)
  } else {
    reporter.report('indented-pair', last.line)
    pairs.splice(0, pairs.length, pair)
  }
}

function readCheckbox({ text, format }: ReadContext, { start, end }: Line): ValueNode | undefined {
  if (text.charCodeAt(start) !== LEFT_BRACKET || end - start < SHORTEST_CHECKBOX_LINE) return undefined
  CHECKBOX.lastIndex = start
  if (!CHECKBOX.test(text)) return undefined
  const isChecked = text[start + 1] !== ' '
  return {
    kind: 'scalar',
    start,
    end: start + 3,
    value: format.values !== 'string' ? isChecked : String(isChecked),
    isCheckbox: true,
  }
}
