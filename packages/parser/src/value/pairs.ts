import { type ReadLine, readLines } from '../inline/lines.ts'
import { type Piece, piece } from '../inline/pieces.ts'
import { type Split, splitPair } from '../inline/separator.ts'
import { joinPieces, notesOf, readKey, readScalar } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import type { Entry, Key, Origin } from '../model/origin.ts'
import { isWhitespace, type Span } from '../source/span.ts'
import type { Line, Paragraph } from '../syntax/tree.ts'
import { checkParagraphLine, checkWrappedLine, isDelimiterRow } from './lookalikes.ts'

/** A pair as typed. Nothing about it is reported until it is known to be read as a pair. */
export interface Pair extends Split {
  line: Line
}

const DEFINITION = /\[(?:[^\]\\\n]|\\.){1,999}\]:/y

/** Lines that start with `>` or `[label]:` mean nothing, wherever Markdown puts them. */
export function isIgnoredLine({ text }: Context, { start }: Line): boolean {
  const first = text.charCodeAt(start)
  DEFINITION.lastIndex = start
  return first === 62 || (first === 91 && DEFINITION.test(text))
}

export function pairOf(context: Context, line: ReadLine): Pair | undefined {
  const split = splitPair(context, line.pieces)
  return split && { key: split.key, value: split.value, colon: split.colon, line }
}

/** Continues some pieces with a wrapped line. */
export function wrap(pieces: Piece[], line: ReadLine): void {
  pieces.push(piece('wrap', line.start, line.start))
  for (const next of line.pieces) pieces.push(next)
}

export function hasValue(pair: Pair): boolean {
  return joinPieces(pair.value) !== ''
}

export function pairKey(context: Context, pair: Pair, quotes?: readonly Span[]): Key {
  const { text, reporter } = context
  const first = pair.value.find((next) => next.text !== '')
  if (text[pair.colon] === ':' && first && (first.kind !== 'text' || !isWhitespace(first.text.charCodeAt(0)))) {
    const spaced = isWhitespace(text.charCodeAt(pair.colon + 1))
    if (!spaced) reporter.report('no-space', { start: pair.colon, end: pair.colon + 1 })
  }
  const key = readKey(context, pair.key)
  const notes = notesOf(pair.value)
  if (notes.length > 0 || quotes) key.notes = [...key.notes, ...notes, ...(quotes ?? [])]
  return key
}

/** The value of a pair that has nothing under it. */
export function pairValue(context: Context, pair: Pair): Origin {
  const origin = readScalar(context, pair.value)
  const comment = origin.value === '' && pair.value.find(({ kind }) => kind === 'italic' || kind === 'struck')
  if (comment) context.reporter.report('comment-only-value', comment)
  return origin
}

export function pairEntry(context: Context, pair: Pair, quotes?: readonly Span[]): Entry {
  return { key: pairKey(context, pair, quotes), origin: pairValue(context, pair) }
}

export interface ParagraphContent {
  /** The line of the first pair. */
  firstPair: Line | undefined
  /** Every pair but the last, read at once so that a long paragraph does not keep their pieces. */
  entries: Entry[]
  last: Pair | undefined
  prose: Span[]
  /** Whether the last line that says anything is a pair's. */
  endsInPair: boolean
}

export function paragraphLines(context: Context, paragraph: Paragraph): Iterable<ReadLine> {
  const lines = paragraph.lines.filter((line) => !isIgnoredLine(context, line))
  return readLines(context, lines)
}

/**
 *     host: localhost
 *     Prose has no separator.
 *     motto: a value that
 *       wraps
 */
export function readParagraph(context: Context, paragraph: Paragraph, isData: boolean): ParagraphContent {
  const { reporter } = context
  const content: ParagraphContent = { firstPair: undefined, entries: [], last: undefined, prose: [], endsInPair: false }
  // A broken table is one error, and not a warning for each row as well.
  const isBrokenTable = paragraph.lines.some((line) => isDelimiterRow(context.text, line))
  let { follows } = paragraph
  let above: Line | undefined
  for (const line of paragraphLines(context, paragraph)) {
    const pair = pairOf(context, line)
    if (!pair && joinPieces(line.pieces) === '') continue
    const { last } = content
    const isIndented = last !== undefined && line.column > last.line.column
    const isFaulty = checkWrappedLine(context, line, above)
    above = line
    if (isFaulty) continue
    // Prose under a quote is a comment either way.
    if (follows && (pair || follows !== 'quote')) {
      reporter.report('missing-blank-line', line, follows)
      follows = undefined
    }
    if (!pair && isIndented && content.endsInPair) {
      reporter.report('wrapped-value', line)
      wrap(last.value, line)
      continue
    }
    if (!isBrokenTable) checkParagraphLine(context, line)
    content.endsInPair = isData && pair !== undefined
    if (!pair || !isData) content.prose.push(line)
    else if (isIndented) reporter.report('indented-pair', line)
    else {
      if (last) content.entries.push(pairEntry(context, last))
      content.firstPair ??= line
      content.last = checkedForProse(context, pair)
    }
  }
  return content
}

function checkedForProse(context: Context, pair: Pair): Pair {
  const span = { start: pair.line.start, end: pair.colon }
  if (span.end - span.start > 10 && joinPieces(pair.key).split(/\s+/, 6).length > 5)
    context.reporter.report('looks-like-prose', span)
  return pair
}
