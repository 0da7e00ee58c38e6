import type { Span } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, type Pair, type ReadLine, segment } from '../model/inline-segment.ts'
import { findBraces } from './braces.ts'
import { joinSegments, keySegments } from './text.ts'

const COLON = /[:：]/g
const SCHEME_END = /[a-z\d]/i
/** Matches the end of a URL: white space or the end of the text, perhaps after a colon, or a full-width colon. */
const URL_END = /:?(?:\s|$)|：/g

/**
 * Splits a line at its first separator, if there is text before it. A separator is a colon in plain text that is not
 * inside a URL or a `${…}`.
 */
export function parsePair(context: ReadContext, line: ReadLine): Pair | undefined {
  const { segments } = line
  let braces: Span[] | undefined
  if (context.directives.variables) braces = findBraces(context.text.slice(line.start, line.end)).reverse()

  // A URL can continue through several segments, but not over a line end.
  let inUrl = false
  for (let index = 0; index < segments.length; index++) {
    const { kind, text, start } = segments[index] as InlineSegment
    if (kind === 'wrap') inUrl = false
    if (kind !== 'text') continue
    let at = 0
    while (at < text.length) {
      if (inUrl) {
        at = findUrlEnd(text, at)
        if (at === text.length) break
        inUrl = false
      }
      const colon = findColon(text, at)
      if (colon < 0) break
      at = colon + 1
      if (braces && isInBraces(braces, start + colon - line.start)) continue
      if (!endsUrlScheme(text, colon)) return splitAt(context, line, index, colon)
      inUrl = true
    }
  }
  return undefined
}

function findUrlEnd(text: string, from: number): number {
  URL_END.lastIndex = from
  return URL_END.exec(text)?.index ?? text.length
}

function findColon(text: string, from: number): number {
  COLON.lastIndex = from
  return COLON.test(text) ? COLON.lastIndex - 1 : -1
}

function endsUrlScheme(text: string, colon: number): boolean {
  return text.startsWith('://', colon) && SCHEME_END.test(text.charAt(colon - 1))
}

/** `braces` is in reverse order. Those that end before `offset` are removed, which keeps a line's search linear. */
function isInBraces(braces: Span[], offset: number): boolean {
  while ((braces.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= offset) braces.pop()
  return (braces.at(-1)?.start ?? offset) < offset
}

/** `colon` is the separator's offset in the text of the segment at `index`. */
function splitAt(context: ReadContext, line: ReadLine, index: number, colon: number): Pair | undefined {
  const { segments } = line
  const { text, start, end } = segments[index] as InlineSegment
  const before = segments.slice(0, index + 1)
  before[index] = segment('text', start, start + colon, text.slice(0, colon))
  const key = keySegments(context, before)
  if (joinSegments(key) === '') return undefined
  const value = segments.slice(index)
  value[0] = segment('text', start + colon + 1, end, text.slice(colon + 1))
  return { key, value, colon: start + colon, line }
}
