import { type Span, trimSpan } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import { hasSegment, type InlineSegment, isComment, isExact, segment } from '../model/inline-segment.ts'
import { type Key, NO_NOTES, type ValueNode } from '../model/value-node.ts'
import { camelCase } from './camel-case.ts'
import { readSegments } from './segments.ts'
import { convertNode } from './typed.ts'

/** Returns the trimmed text of some segments, without comments. White space around a comment becomes one space. */
export function joinSegments(segments: readonly InlineSegment[]): string {
  if (segments.length === 1 && segments[0]?.kind === 'text') return segments[0].text.trim()
  let joined = ''
  // This is the white space since the last visible text. It is added only if more text follows.
  let space = ''
  let shouldCollapse = false
  for (const current of segments) {
    if (isComment(current) || current.kind === 'wrap') {
      shouldCollapse = true
      if (current.kind === 'wrap') space = ' '
      continue
    }
    const text = current.kind === 'text' ? current.text.trim() : current.text
    if (text === '') {
      space += current.text
      continue
    }
    const textStart = current.text.indexOf(text)
    space += current.text.slice(0, textStart)
    if (shouldCollapse && space !== '') space = ' '
    if (joined !== '') joined += space
    joined += text
    space = current.text.slice(textStart + text.length)
    shouldCollapse = false
  }
  return joined
}

/** Prepares the segments of a key. A link is replaced by its label, and an image by a space. */
export function keySegments(context: ReadContext, segments: InlineSegment[]): InlineSegment[] {
  if (!hasSegment(segments, 'link') && !hasSegment(segments, 'image')) return segments
  return segments.flatMap((current) => {
    if (current.kind === 'link') return keySegments(context, readSegments(context, current, 'key'))
    if (current.kind === 'image') return segment('wrap', current.start, current.end)
    return current
  })
}

/** Makes a key from segments that `keySegments` has prepared. */
export function readKey(context: ReadContext, segments: readonly InlineSegment[], notes = notesOf(segments)): Key {
  let name = joinSegments(segments)
  if (context.format.keys === 'camel' && !hasSegment(segments, 'code')) name = camelCase(name)
  const { start, end } = spanOf(context, segments)
  if (context.spanIndex) return { name, start, end, notes, segments }
  return { name, start, end, notes }
}

/** Makes a value from segments. If `typed` is false, the value is a string whatever the options say. */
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
  if (typed && isConvertible(segments)) return convertNode(node, context.format.values)
  return node
}

/** A text that has a code span, an escape or a character reference always stays a string. */
export function isConvertible(segments: readonly InlineSegment[]): boolean {
  return !segments.some(isExact)
}

/**
 * Returns the text spans of the italic comments. Struck text and HTML comments often hold old values, so they are
 * not descriptions.
 */
export function notesOf(segments: readonly InlineSegment[]): readonly Span[] {
  if (!hasSegment(segments, 'italic')) return NO_NOTES
  return segments.filter(({ kind }) => kind === 'italic').map(({ start, end }) => ({ start: start + 1, end: end - 1 }))
}

/** Returns the span from the first to the last character that is neither white space nor a comment. */
function spanOf({ text }: ReadContext, segments: readonly InlineSegment[]): Span {
  const only = segments.length === 1 ? segments[0] : undefined
  if (only) return trimSpan(text, only.start, only.end)
  const visible = segments.filter((current) => current.text.trim() !== '' || isExact(current))
  const start = (visible[0] ?? segments[0])?.start ?? 0
  return trimSpan(text, start, visible.at(-1)?.end ?? start)
}
