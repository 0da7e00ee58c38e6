import { BACKSLASH, GREATER_THAN, LEFT_BRACKET } from '../../base/source/character-codes.ts'
import type { Span } from '../../base/source/span.ts'
import type { InlineToken } from '../../markdown/events/event.ts'
import type { Line } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, type ReadLine, segment } from '../model/inline-segment.ts'
import { countsAsMarkup } from './markup.ts'
import { HAS_COLON, readSegments } from './segments.ts'

/** Matches an unpaired mark that may open markup, such as `*`, `<a`, `[label` or ` _word`. */
const MAY_OPEN = /[*`]|~~|<[a-z/!]|\[[^[\]]*$|(?:^|[^a-z\d])_/i
/** Matches an unpaired mark that may close markup, such as `*`, `>`, `](` or `word_ `. */
const MAY_CLOSE = /[*`>]|~~|\]\(|_(?![a-z\d])/i
/** Matches the ` C:` at the end of `root: C:`. */
const ENDS_IN_DRIVE = /\s[a-z]:$/i
/** Matches the `[label]:` that starts a link definition. */
const DEFINITION = /\[(?:[^\]\\\n]|\\.){1,999}\]:/y
/** Markup is looked for across at most this many lines that hold stray marks, which keeps the search linear. */
const MAX_SEARCHED_LINES = 200

/** A line with stray marks. Its span is its position in the text that is searched, and not in the file. */
interface SearchedLine extends Span {
  line: ReadLine
  /** The line's index in its paragraph. */
  index: number
}

/** Lines that start with `>` or `[label]:` are ignored, wherever Markdown puts them. */
export function isIgnoredLine({ text }: ReadContext, { start }: Line): boolean {
  const first = text.charCodeAt(start)
  if (first !== LEFT_BRACKET) return first === GREATER_THAN
  DEFINITION.lastIndex = start
  return DEFINITION.test(text)
}

/** Appends the segments of a line that continues a value. */
export function appendWrappedLine(segments: InlineSegment[], line: ReadLine): void {
  segments.push(segment('wrap', line.start, line.start))
  for (const next of line.segments) segments.push(next)
}

/**
 * Reads a paragraph's lines. Each is read alone, so that a stray `*` cannot take the next line's key. Then the marks
 * left over are read together: markup that runs over a line end either joins its lines, or is kept as written.
 */
export function readLines(context: ReadContext, lines: readonly Line[]): ReadLine[] {
  if (lines.length === 1) return [readLine(context, lines[0] as Line)]

  const separate: ReadLine[] = []
  const strayIndexes: number[] = []
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index] as Line
    if (index < lines.length - 1) line = withoutHardBreak(context.text, line)
    const read = readLine(context, line)
    separate.push(read)
    if (hasStrayMarks(read, strayIndexes.length > 0)) strayIndexes.push(index)
  }

  const joinsNext = new Set<number>()
  for (let at = 0; at + 1 < strayIndexes.length; at += MAX_SEARCHED_LINES) {
    findMultilineMarkup(context, separate, strayIndexes.slice(at, at + MAX_SEARCHED_LINES), joinsNext)
  }
  if (joinsNext.size === 0) return separate
  return joinLines(context, separate, joinsNext)
}

/** A closing mark counts only if an earlier line may have opened markup. */
function hasStrayMarks(line: ReadLine, isAfterOpener: boolean): boolean {
  for (const { kind, text } of line.segments) {
    if (kind !== 'text') continue
    if (MAY_OPEN.test(text)) return true
    if (isAfterOpener && MAY_CLOSE.test(text)) return true
  }
  return false
}

/** Reads each run of joined lines again as one line. `joinsNext` has the index of each line that continues. */
function joinLines(context: ReadContext, lines: ReadLine[], joinsNext: Set<number>): ReadLine[] {
  const joined: ReadLine[] = []
  let first: ReadLine | undefined
  for (const [index, line] of lines.entries()) {
    first ??= line
    if (joinsNext.has(index)) continue
    if (first === line) joined.push(line)
    else joined.push(readLine(context, { start: first.start, end: line.end, column: first.column }))
    first = undefined
  }
  return joined
}

function readLine(context: ReadContext, line: Line): ReadLine {
  return { start: line.start, end: line.end, column: line.column, segments: readSegments(context, line, 'line') }
}

/** A final backslash is a hard line break, unless the line has others or it follows a drive, as in `root: C:\`. */
function withoutHardBreak(text: string, line: Line): Line {
  if (text.charCodeAt(line.end - 1) !== BACKSLASH) return line
  const rest = text.slice(line.start, line.end - 1)
  if (rest.includes('\\') || ENDS_IN_DRIVE.test(rest)) return line
  return { ...line, end: line.end - 1 }
}

/** Finds markup that spans lines. It either adds those lines to `joinsNext`, or marks both its ends as suspect. */
function findMultilineMarkup(
  context: ReadContext,
  lines: ReadLine[],
  strayIndexes: number[],
  joinsNext: Set<number>,
): void {
  const searched = layOutLines(lines, strayIndexes)
  const source = searched.map(({ line }) => maskUsedMarkup(line)).join('\n')
  let handledUpTo = 0
  for (const token of context.tokenizer.inline(source, searched[0]?.line.start ?? 0)) {
    if (token.start < handledUpTo) continue
    const first = searched.find(({ end }) => token.start < end)
    const last = searched.find(({ end }) => token.end <= end)
    if (!first || !last || first === last) continue
    handledUpTo = token.end

    const start = first.line.start + token.start - first.start
    const end = last.line.start + token.end - last.start
    const swallowsKey =
      HAS_COLON.test(source.slice(first.start, first.end)) && HAS_COLON.test(context.text.slice(first.line.end, end))
    if (shouldJoinLines(source, token, first.start, swallowsKey)) {
      for (let index = first.index; index < last.index; index++) joinsNext.add(index)
    } else {
      first.line.segments.push(segment('suspect', start, start + 1))
      last.line.segments.push(segment('suspect', end - 1, end))
    }
  }
}

/** Gives the chosen lines the positions that they have when they are joined with line feeds. */
function layOutLines(lines: ReadLine[], indexes: number[]): SearchedLine[] {
  const searched: SearchedLine[] = []
  let start = 0
  for (const index of indexes) {
    const line = lines[index] as ReadLine
    const end = start + line.end - line.start
    searched.push({ line, index, start, end })
    start = end + 1
  }
  return searched
}

/** `swallowsKey` says whether joining would make a later line's key a part of the first line's value. */
function shouldJoinLines(source: string, token: InlineToken, lineStart: number, swallowsKey: boolean): boolean {
  switch (token.type) {
    case 'emphasis':
    case 'strikethrough':
      return countsAsMarkup(source, token, lineStart, source.length)
    case 'strong':
      return !swallowsKey && countsAsMarkup(source, token, lineStart, source.length)
    default:
      return !swallowsKey || source.startsWith('<!--', token.start)
  }
}

/** Returns the line with an `x` in place of each character that belongs to markup within the line. */
function maskUsedMarkup(line: ReadLine): string {
  let masked = ''
  for (const { kind, start, text } of line.segments) {
    if (kind === 'text') masked = masked.padEnd(start - line.start, 'x') + text
  }
  return masked.padEnd(line.end - line.start, 'x')
}
