import { BACKSLASH, GREATER_THAN, LEFT_BRACKET } from '../../base/source/character-codes.ts'
import type { InlineToken } from '../../markdown/events/event.ts'
import type { Line } from '../../markdown/syntax/tree.ts'
import type { ReadContext } from '../model/context.ts'
import type { ReadLine } from '../model/inline-segment.ts'
import { type InlineSegment, segment } from '../model/inline-segment.ts'
import { HAS_COLON, markupCounts, readSegments } from './segments.ts'

const MAY_OPEN = /[*`]|~~|<[a-z/!]|\[[^[\]]*$|(?:^|[^a-z\d])_/i
const MAY_CLOSE = /[*`>]|~~|\]\(|_(?![a-z\d])/i
const ENDS_IN_DRIVE = /\s[a-z]:$/i
const DEFINITION = /\[(?:[^\]\\\n]|\\.){1,999}\]:/y
/** Markup is looked for across at most this many lines that hold stray marks, which keeps the search linear. */
const REACH = 200

/** Lines that start with `>` or `[label]:` mean nothing, wherever Markdown puts them. */
export function isIgnoredLine({ text }: ReadContext, { start }: Line): boolean {
  const first = text.charCodeAt(start)
  DEFINITION.lastIndex = start
  return first === GREATER_THAN || (first === LEFT_BRACKET && DEFINITION.test(text))
}

/** Continues some pieces with a wrapped line. */
export function wrap(segments: InlineSegment[], line: ReadLine): void {
  segments.push(segment('wrap', line.start, line.start))
  for (const next of line.segments) segments.push(next)
}

/**
 * Reads a paragraph's lines. Each is read alone, so that a stray `*` cannot take the next line's key. Then the marks
 * left over are read together: markup that runs over a line end either joins its lines, or is kept as typed.
 */
export function readLines(context: ReadContext, lines: readonly Line[]): ReadLine[] {
  return lines.length === 1 ? [readLine(context, lines[0] as Line)] : readSeveral(context, lines)
}

function readSeveral(context: ReadContext, lines: readonly Line[]): ReadLine[] {
  const loose: number[] = []
  const isLoose = ({ kind, text }: InlineSegment): boolean =>
    kind === 'text' && (MAY_OPEN.test(text) || (loose.length > 0 && MAY_CLOSE.test(text)))
  const read = lines.map((line, index) => {
    const own = readLine(context, index === lines.length - 1 ? line : withoutHardBreak(context.text, line))
    if (own.segments.some(isLoose)) loose.push(index)
    return own
  })
  return joinCrossings(context, read, loose)
}

/** `loose` holds the indexes of the lines that have stray marks. */
function joinCrossings(context: ReadContext, read: ReadLine[], loose: number[]): ReadLine[] {
  const joinsNext = new Set<number>()
  for (let at = 0; at + 1 < loose.length; at += REACH)
    findCrossings(context, read, loose.slice(at, at + REACH), joinsNext)
  if (joinsNext.size === 0) return read

  const joined: ReadLine[] = []
  let first: ReadLine | undefined
  read.forEach((line, index) => {
    first ??= line
    if (joinsNext.has(index)) return
    joined.push(first === line ? line : readLine(context, { start: first.start, end: line.end, column: first.column }))
    first = undefined
  })
  return joined
}

function readLine(context: ReadContext, line: Line): ReadLine {
  return { start: line.start, end: line.end, column: line.column, segments: readSegments(context, line, 'line') }
}

/** A last backslash is a hard line break, unless the line has others or it ends a drive's name, as in `root: C:\`. */
function withoutHardBreak(text: string, line: Line): Line {
  if (text.charCodeAt(line.end - 1) !== BACKSLASH) return line
  const rest = text.slice(line.start, line.end - 1)
  return rest.includes('\\') || ENDS_IN_DRIVE.test(rest) ? line : { ...line, end: line.end - 1 }
}

function findCrossings(context: ReadContext, read: ReadLine[], loose: number[], joinsNext: Set<number>): void {
  const lines = loose.map((index) => read[index] as ReadLine)
  const source = lines.map(leftovers).join('\n')
  let next = 0
  const places = lines.map((line, at) => {
    const start = next
    next += line.end - line.start + 1
    return { line, index: loose[at] as number, start, end: next - 1 }
  })
  let handled = 0
  for (const token of context.tokenizer.inline(source, lines[0]?.start ?? 0)) {
    const first = places.find(({ end }) => token.start < end)
    const last = places.find(({ end }) => token.end <= end)
    if (!first || !last || first === last || token.start < handled) continue
    handled = token.end
    const start = first.line.start + token.start - first.start
    const end = last.line.start + token.end - last.start
    const swallowsKey =
      HAS_COLON.test(source.slice(first.start, first.end)) && HAS_COLON.test(context.text.slice(first.line.end, end))
    if (joinsLines(source, token, first.start, swallowsKey)) {
      for (let index = first.index; index < last.index; index++) joinsNext.add(index)
    } else {
      first.line.segments.push(segment('suspect', start, start + 1))
      last.line.segments.push(segment('suspect', end - 1, end))
    }
  }
}

function joinsLines(source: string, token: InlineToken, lineStart: number, swallowsKey: boolean): boolean {
  if (token.type === 'emphasis' || token.type === 'strikethrough')
    return markupCounts(source, token, lineStart, source.length)
  if (token.type === 'strong') return !swallowsKey && markupCounts(source, token, lineStart, source.length)
  return !swallowsKey || source.startsWith('<!--', token.start)
}

/** The line with a letter in place of each character that its own markup has used up. */
function leftovers({ start, end, segments }: ReadLine): string {
  let text = ''
  for (const next of segments) if (next.kind === 'text') text = text.padEnd(next.start - start, 'x') + next.text
  return text.padEnd(end - start, 'x')
}
