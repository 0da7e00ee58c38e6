import type { Value } from '../../base/data/value.ts'
import { type Edit, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { isCheckbox, type Key } from '../../read/model/value-node.ts'
import { isBlock } from '../markdown/shape.ts'
import { joinBlocks, Writer } from '../markdown/writer.ts'
import { candidatesToAdd } from './addition.ts'
import {
  addBlockBelow,
  addLinesBelow,
  combine,
  type EditCandidate,
  indentLines,
  itemContentStart,
  marginAt,
  removeLines,
} from './lines.ts'
import { candidatesToRemove } from './removal.ts'
import { BOLD_MARKER_LENGTH, candidatesInPlace, isBoldMarkerAt, replaceableSpans } from './replace-scalar.ts'

/** Matches what is not a comment of a section: a heading's `===` underline, or `<!-- mdconfig … -->`. */
const UNDERLINE_OR_OPTIONS = /^\s*[=-]+$|<!--\s*mdconfig.*?-->/gms
const QUOTE_MARKER = /^\s*> ?/
/** Matches the first line with text, and captures its indent and any list marker, such as `- ` or `1. `. */
const FIRST_TEXT_LINE = /^( *)([-+*] +|\d+[.)] +)?\S.*$/m

/** Lists the edits that give a node another value, whatever it holds now. Its key and its own comments stay. */
export function candidatesToReplace(
  layout: Layout,
  writer: Writer,
  located: LocatedValue,
  value: Value,
): EditCandidate[] {
  const { text } = layout
  const { placement } = located
  const candidates = candidatesInPlace(text, writer, located, value)
  if (placement.kind === 'root' || placement.kind === 'section') {
    candidates.push(...candidatesInSection(layout, writer, located, value))
  } else if (placement.kind === 'item' && !located.key) {
    candidates.push(...candidatesInElement(text, writer, placement.item, value))
  } else if ((placement.kind === 'item' || placement.kind === 'line') && placement.classified) {
    candidates.push(rewritePair(layout, writer, located, placement.classified, value))
    if (value === '') candidates.push(...candidatesToEmpty(text, located, placement.classified))
  }
  return candidates
}

function candidatesInSection(layout: Layout, writer: Writer, section: LocatedValue, value: Value): EditCandidate[] {
  const { text } = layout
  const { node, parent, key, placement } = section
  let body = layout.bodyOf(section)
  if (!body && typeof node.value === 'string') body = node
  const level = placement.kind === 'section' ? placement.heading.level : 1
  const extent = layout.extentOf(section)
  const inPlace = [replaceSectionBody(text, extent, body, joinBlocks(writer.section(value, level)))]
  if (!parent || !key) return [inPlace]

  // A section cannot hold a value such as a number. It then becomes a pair, and its comments move with it.
  const siblings = layout.childrenOf(parent).filter((child) => child.key !== key)
  const quote = sectionCommentsAsQuote(text, key, extent, body)
  const [removal = []] = candidatesToRemove(layout, section)
  const additions = candidatesToAdd(layout, parent, siblings, [[key.name, value]])
  return [inPlace, ...additions.map((addition) => combine([...removal, ...withQuote(addition, quote)]))]
}

function replaceSectionBody(text: string, section: Span, body: Span | undefined, lines: string[]): Edit {
  const margin = marginAt(text, section.start)
  if (!body) return addBlockBelow(text, section.end, lines, margin)
  if (lines.length === 0) return removeLines(text, body)
  return replace({ start: lineStart(text, body.start), end: body.end }, indentLines(lines, margin))
}

/** Returns everything in a section other than its name and its value, as the lines of a quote. */
function sectionCommentsAsQuote(text: string, key: Key, section: Span, body: Span | undefined): string[] {
  const headingEnd = lineEnd(text, key.end)
  const spans = key.notes.filter((note) => note.start < headingEnd)
  if (body) spans.push({ start: headingEnd, end: body.start }, { start: body.end, end: section.end })
  else spans.push({ start: headingEnd, end: section.end })

  const blocks: string[][] = []
  for (const { start, end } of spans) {
    const comment = text.slice(start, end).replace(UNDERLINE_OR_OPTIONS, '').trim()
    if (comment !== '') blocks.push(comment.split('\n'))
  }
  return joinBlocks(blocks).map((line) => `> ${line.replace(QUOTE_MARKER, '')}`.trimEnd())
}

/** Puts a quote below the item that a candidate adds, or above the pair if it has no list marker. */
function withQuote(addition: EditCandidate, quote: string[]): EditCandidate {
  const last = addition.at(-1)
  if (!last || quote.length === 0) return addition
  const text = last.text.replace(FIRST_TEXT_LINE, (line: string, margin: string, marker: string | undefined) => {
    if (marker) return `${line}\n${indentLines(quote, margin + ' '.repeat(marker.length))}`
    return `\n${indentLines(quote, margin)}\n\n${line}`
  })
  return addition.with(-1, { ...last, text })
}

/** Replaces the content of a list item, first in the compact form of maps and then in the other. */
function candidatesInElement(text: string, writer: Writer, item: Item, value: Value): EditCandidate[] {
  const start = itemContentStart(text, item)
  const missingSpace = start === item.end ? ' ' : ''
  const margin = marginAt(text, start) + missingSpace
  const lastData = item.blocks.findLast((block) => block.type !== 'quote')
  const end = lastData ? extentOf(lastData).end : start
  return [true, false].map((isCompact) => {
    const lines = new Writer({ ...writer.style, isCompact }, true).element(value)
    return [replace({ start, end }, missingSpace + indentLines(lines, margin).trimStart())]
  })
}

/** Removes the old value, both on the key's line and below it, and writes the new one. */
function rewritePair(
  layout: Layout,
  writer: Writer,
  located: LocatedValue,
  span: ClassifiedSpan,
  value: Value,
): EditCandidate {
  const { text } = layout
  const { placement } = located
  const edits = rewriteKeyLine(text, writer, located.key, span, value)

  const hasChildrenBelow = layout
    .childrenOf(located)
    .some((child) => child.placement.kind !== 'own' || !child.node.segments)
  const body = hasChildrenBelow || !span.value ? layout.bodyOf(located) : undefined
  let end = layout.textEndOf(span)
  if (body && body.end > end) {
    const textBeforeBody = trimSpan(text, 0, lineStart(text, body.start))
    edits.push(replace({ start: Math.max(end, textBeforeBody.end), end: body.end }, ''))
    end = body.end
  }
  if (!isBlock(value)) return combine(edits)

  const lines = writer.body(value)
  const start = layout.lineStartOf(span)
  const margin = marginAt(text, start)
  if (placement.kind !== 'item') return combine([...edits, addBlockBelow(text, end, lines, margin)])

  const extraIndent = ' '.repeat(Math.max(0, writer.style.indent - (start - placement.item.start)))
  const isTable = lines[0]?.startsWith('|')
  const addBelow = isTable ? addBlockBelow : addLinesBelow
  return combine([...edits, addBelow(text, layout.extentOf(located).end, lines, margin + extraIndent)])
}

/** Replaces what follows the key on its line, and removes any checkbox before it. */
function rewriteKeyLine(
  text: string,
  writer: Writer,
  key: Key | undefined,
  span: ClassifiedSpan,
  value: Value,
): Edit[] {
  let start = key?.end ?? span.end
  if (span.pair) start = span.pair.colon + 1
  if (isBoldMarkerAt(text, start)) start += BOLD_MARKER_LENGTH

  const oldValue = span.value
  const isBlockValue = isBlock(value)
  let newText = ''
  if (!span.pair && (oldValue || !isBlockValue)) newText += ':'
  if (!isBlockValue && value !== '') newText += ` ${writer.scalar(value, 'value')}`

  if (oldValue && isCheckbox(oldValue)) {
    return [replace({ start, end: start }, newText), replace({ start: oldValue.start, end: span.start }, '')]
  }
  let end = start
  if (oldValue && oldValue.start < oldValue.end) end = replaceableSpans(text, oldValue)[0].end
  return [replace({ start, end }, newText)]
}

/** Italics alone after a colon would look like the value, so they become a quote below the item. */
function candidatesToEmpty(text: string, located: LocatedValue, span: ClassifiedSpan): EditCandidate[] {
  if (located.placement.kind !== 'item' || !span.pair) return []
  const comments = located.node.segments?.filter(isComment) ?? []
  if (comments.some((comment) => comment.kind !== 'italic' || comment.end > span.end)) return []

  const margin = marginAt(text, span.start)
  const quote = comments.map((comment) => `\n${margin}> ${text.slice(comment.start + 1, comment.end - 1)}`)
  return [[replace({ start: span.pair.colon + 1, end: span.end }, quote.join(''))]]
}
