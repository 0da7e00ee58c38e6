import { type Span, trimSpan } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import { hasSegment, type InlineSegment, isComment, isExact, segment } from '../model/inline-segment.ts'
import { type Key, NO_NOTES, type ValueNode } from '../model/value-node.ts'
import { camelCase } from './camel-case.ts'
import { readSegments } from './segments.ts'
import { convert } from './typed.ts'

/** The text of some pieces: trimmed, without comments, and with one space where a comment had any round it. */
export function joinSegments(segments: readonly InlineSegment[]): string {
  if (segments.length === 1 && segments[0]?.kind === 'text') return segments[0].text.trim()
  let joined = ''
  let space = ''
  let collapse = false
  for (const next of segments) {
    if (isComment(next) || next.kind === 'wrap') {
      collapse = true
      if (next.kind === 'wrap') space = ' '
      continue
    }
    const text = next.kind === 'text' ? next.text.trim() : next.text
    if (text === '') {
      space += next.text
      continue
    }
    const lead = next.text.indexOf(text)
    space += next.text.slice(0, lead)
    joined += (joined === '' ? '' : collapse && space !== '' ? ' ' : space) + text
    space = next.text.slice(lead + text.length)
    collapse = false
  }
  return joined
}

/** In a key a link is its text, and an image is dropped. */
export function keySegments(context: ReadContext, segments: InlineSegment[]): InlineSegment[] {
  if (!hasSegment(segments, 'link') && !hasSegment(segments, 'image')) return segments
  return segments.flatMap((next) => {
    if (next.kind === 'link') return keySegments(context, readSegments(context, next, 'key'))
    return next.kind === 'image' ? segment('wrap', next.start, next.end) : next
  })
}

/** Makes a key of pieces that `keyPieces` has prepared. */
export function readKey(context: ReadContext, segments: readonly InlineSegment[], notes = notesOf(segments)): Key {
  const text = joinSegments(segments)
  const name = context.format.keys === 'camel' && !hasSegment(segments, 'code') ? camelCase(text) : text
  const { start, end } = spanOf(context, segments)
  return context.spanIndex ? { name, start, end, notes, segments } : { name, start, end, notes }
}

/** Makes a value of some pieces. With `typed` off it is a string whatever the options say. */
export function readScalar(
  context: ReadContext,
  segments: readonly InlineSegment[],
  typed = context.format.values !== 'string',
): ValueNode {
  const { start, end } = spanOf(context, segments)
  const value = joinSegments(segments)
  const node: ValueNode = context.spanIndex
    ? { kind: 'scalar', start, end, value, segments }
    : { kind: 'scalar', start, end, value }
  return typed && isConvertible(segments) ? convert(node, context.format.values) : node
}

export function isConvertible(segments: readonly InlineSegment[]): boolean {
  return !segments.some(isExact)
}

/** The text of the italic comments. Struck text and HTML comments often hold old values, so they describe nothing. */
export function notesOf(segments: readonly InlineSegment[]): readonly Span[] {
  if (!hasSegment(segments, 'italic')) return NO_NOTES
  return segments.filter(({ kind }) => kind === 'italic').map(({ start, end }) => ({ start: start + 1, end: end - 1 }))
}

/** From the first to the last character that is neither white space nor a comment. */
function spanOf({ text }: ReadContext, segments: readonly InlineSegment[]): Span {
  const only = segments.length === 1 ? segments[0] : undefined
  if (only) return trimSpan(text, only.start, only.end)
  const shown = segments.filter((next) => next.text.trim() !== '' || isExact(next))
  const start = (shown[0] ?? segments[0])?.start ?? 0
  return trimSpan(text, start, shown.at(-1)?.end ?? start)
}
