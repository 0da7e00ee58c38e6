import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, skipIndent } from '../../base/source/span.ts'
import { type InlineSegment, isComment } from '../../read/model/inline-segment.ts'
import type { LocatedValue } from '../../read/model/layout.ts'
import { isCheckbox, type ValueNode } from '../../read/model/value-node.ts'
import { fenceOf } from '../markdown/inline.ts'
import { isBlock } from '../markdown/shape.ts'
import type { Writer } from '../markdown/writer.ts'
import { type EditCandidate, indentLines, marginAt } from './lines.ts'
import { cellText } from './tables.ts'

/** Matches what can be an autolink, such as `https://example.com` or `me@example.com`. */
const ADDRESS = /^[a-z][\w+.-]+:[^\s<>]+$|^[^\s<>@]+@[^\s<>@]+$/i
const FENCE_MARKER = /^[`~]*/
export const BOLD_MARKER_LENGTH = 2

/** Lists the edits that replace a scalar and keep its form: a checkbox, a fence, a section of text or inline text. */
export function candidatesInPlace(text: string, writer: Writer, located: LocatedValue, value: Value): EditCandidate[] {
  const { node } = located
  if (isCheckbox(node)) return candidatesInCheckbox(node, value)
  if (node.kind === 'scalar' && node.fenceEnd !== undefined) {
    return typeof value === 'string' ? candidatesInFence(text, node, node.fenceEnd, value) : []
  }
  if (node.segments) return candidatesInline(text, writer, located, node.segments, value)

  const isTextSection = typeof node.value === 'string' && node.start < node.end
  if (isTextSection && typeof value === 'string') return [[replace(node, value)]]
  return []
}

function candidatesInCheckbox(node: ValueNode, value: Value): EditCandidate[] {
  if (typeof value !== typeof node.value) return []
  const mark = { start: node.start + 1, end: node.start + 2 }
  if (String(value) === 'true') return [[replace(mark, 'x')]]
  if (String(value) === 'false') return [[replace(mark, ' ')]]
  return []
}

/** The second candidate also replaces the fence markers, in case the new text contains them. */
function candidatesInFence(text: string, firstLine: Span, fenceEnd: number, value: string): EditCandidate[] {
  const { start, end } = firstLine
  const lastLineStart = lineStart(text, fenceEnd)
  const lines = indentLines(value.split('\n'), marginAt(text, start))
  const content = replace({ start: end, end: lastLineStart - 1 }, `\n${lines}`)

  const oldMarker = FENCE_MARKER.exec(text.slice(start, end))?.[0] ?? ''
  const newMarker = fenceOf(value).at(-1) ?? ''
  const opening = replace({ start, end: start + oldMarker.length }, newMarker)
  const closing = replace({ start: skipIndent(text, lastLineStart), end: fenceEnd }, newMarker)
  return [[content], [opening, content, closing]]
}

function candidatesInline(
  text: string,
  writer: Writer,
  { node, placement, key }: LocatedValue,
  segments: readonly InlineSegment[],
  value: Value,
): EditCandidate[] {
  const isCell = placement.kind === 'cell' || placement.kind === 'row'
  const isTextInCell = isCell && typeof value === 'string'
  if (isBlock(value) && !isTextInCell) return []

  const position = key ? 'value' : 'item'
  const spellings = [isCell ? cellText(writer, value) : writer.scalar(value, position)]
  if (typeof value === 'string' && value !== '') {
    const inOldForm = spellInOldForm(text, node, segments, value)
    if (inOldForm) spellings.unshift(inOldForm)
    spellings.push(codeSpan(value))
  }

  // Comments in the middle of the old value move behind the new one.
  const comments = segments
    .filter((segment) => isComment(segment) && segment.start > node.start && segment.end < node.end)
    .map((comment) => ` ${text.slice(comment.start, comment.end)}`)
    .join('')
  const spans = replaceableSpans(text, node)
  return spellings.flatMap((spelling) => spans.map((span) => [replaceWithSpacing(text, span, spelling + comments)]))
}

/** A value in backticks keeps them, and an address keeps its angle brackets. */
function spellInOldForm(
  text: string,
  old: Span,
  segments: readonly InlineSegment[],
  value: string,
): string | undefined {
  const [first, second] = segments.filter((segment) => segment.text.trim() !== '')
  if (second || value.includes('${')) return undefined
  if (first?.kind === 'code') return codeSpan(value)
  if (first?.kind === 'opaque' && text[old.start] === '<' && ADDRESS.test(value)) return `<${value}>`
  return undefined
}

/**
 * Returns the spans that a new value can replace, the best first. A scalar's own span is inside any bold markers,
 * which must be replaced too if the new text cannot be bold.
 */
export function replaceableSpans(text: string, node: ValueNode): [Span, ...Span[]] {
  let { start, end } = node
  // The segment of a link spans only its label.
  for (const segment of node.segments ?? []) {
    if (segment.kind !== 'link') continue
    const linkStart = segment.start - 1
    start = Math.min(start, linkStart)
    end = Math.max(end, linkStart + segment.text.length)
  }

  const inner = { start, end }
  const outer = { start, end }
  const startsBold = start < end && isBoldMarkerAt(text, start - BOLD_MARKER_LENGTH)
  const endsBold = isBoldMarkerAt(text, end)
  if (startsBold) outer.start -= BOLD_MARKER_LENGTH
  if (endsBold) outer.end += BOLD_MARKER_LENGTH
  if (startsBold !== endsBold) return [outer, inner]
  return startsBold ? [inner, outer] : [inner]
}

export function isBoldMarkerAt(text: string, offset: number): boolean {
  return offset >= 0 && (text.startsWith('**', offset) || text.startsWith('__', offset))
}

/** Replaces a span, and adds or removes the spaces around a value that was empty or becomes empty. */
function replaceWithSpacing(text: string, span: Span, spelling: string): Edit {
  const previous = text[span.start - 1]
  if (spelling === '') {
    const start = previous === ' ' ? span.start - 1 : span.start
    return replace({ start, end: span.end }, '')
  }
  if (span.start < span.end) return replace(span, spelling)

  let spaced = spelling
  if (previous !== ' ' && previous !== '：') spaced = ` ${spaced}`
  if (span.end !== lineEnd(text, span.end) && text[span.end] !== ' ') spaced += ' '
  return insert(span.start, spaced)
}
