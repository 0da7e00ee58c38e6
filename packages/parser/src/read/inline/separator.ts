import type { Span } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair, ReadLine } from '../model/inline-segment.ts'
import { type InlineSegment, segment } from '../model/inline-segment.ts'
import { findBraces } from './braces.ts'
import { joinSegments, keySegments } from './text.ts'

const COLON = /[:：]/g
const SCHEME_END = /[a-z\d]/i
const ADDRESS_END = /:?(?:\s|$)|：/g

/** Splits a line at its first separator, if it has one with text before it. */
export function pairOf(context: ReadContext, line: ReadLine): Pair | undefined {
  const { segments } = line
  const braces = context.directives.variables
    ? findBraces(context.text.slice(line.start, line.end)).reverse()
    : undefined
  let inAddress = false
  for (let index = 0; index < segments.length; index++) {
    const { kind, text, start } = segments[index] as InlineSegment
    if (kind === 'wrap') inAddress = false
    if (kind !== 'text') continue
    let at = 0
    while (at < text.length) {
      if (inAddress) {
        ADDRESS_END.lastIndex = at
        at = ADDRESS_END.exec(text)?.index ?? text.length
        if (at === text.length) break
      }
      COLON.lastIndex = at
      inAddress = false
      if (!COLON.test(text)) break
      at = COLON.lastIndex
      inAddress = text.startsWith('://', at - 1) && SCHEME_END.test(text.charAt(at - 2))
      if (braces && isInBraces(braces, start + at - 1 - line.start)) inAddress = false
      else if (!inAddress) return splitAt(context, line, index, at)
    }
  }
  return undefined
}

/** `braces` are the last first, and those before `offset` are taken off. */
function isInBraces(braces: Span[], offset: number): boolean {
  while ((braces.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= offset) braces.pop()
  return (braces.at(-1)?.start ?? offset) < offset
}

/** `at` is just after the separator, in the piece at `index`. */
function splitAt(context: ReadContext, line: ReadLine, index: number, at: number): Pair | undefined {
  const { segments } = line
  const { text, start, end } = segments[index] as InlineSegment
  const before = segments.slice(0, index + 1)
  before[index] = segment('text', start, start + at - 1, text.slice(0, at - 1))
  const key = keySegments(context, before)
  if (joinSegments(key) === '') return undefined
  const value = segments.slice(index)
  value[0] = segment('text', start + at, end, text.slice(at))
  return { key, value, colon: start + at - 1, line }
}
