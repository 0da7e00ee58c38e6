import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { Layout, Node } from '../../read/model/layout.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Key, Origin } from '../../read/model/value-node.ts'
import { fenceOf } from '../markdown/inline.ts'
import { apart, isBlock, Writer } from '../markdown/writer.ts'
import { waysToAdd } from './addition.ts'
import { addBelow, combine, indentLines, marginAt, removeLines, type Way } from './lines.ts'
import { styleOf } from './neighbours.ts'
import { waysToRemove } from './removal.ts'
import { cellText } from './tables.ts'

const ADDRESS = /^[a-z][\w+.-]+:[^\s<>]+$|^[^\s<>@]+@[^\s<>@]+$/i
const BOLD_END = /^(?:\*\*|__)/

/** The ways to give a node another value, whatever it holds now. Its key and its own comments stay. */
export function waysToReplace(layout: Layout, node: Node, value: Value, writerFor: (node: Node) => Writer): Way[] {
  const writer = writerFor(node)
  const { spot, key } = node
  const ways = waysInPlace(layout, writer, node, value)
  if (spot.kind === 'root' || spot.kind === 'section') return [...ways, ...waysInSection(layout, writer, node, value)]
  if (spot.kind === 'item' && !key) return [...ways, ...waysInElement(layout, writer, spot.item, value)]
  return (spot.kind === 'item' || spot.kind === 'line') && spot.passage
    ? [
        ...ways,
        wayInPair(layout, writer, node, spot.passage, value),
        ...(value === '' ? waysToEmpty(layout, node, spot.passage) : []),
      ]
    : ways
}

/** Gives each node the writer of its neighbours' style. Siblings share one, so that many changes stay linear. */
export function writersOf(layout: Layout): (node: Node) => Writer {
  let plain: Writer | undefined
  return (node) => {
    const isInList = node.parent?.origin.elements !== undefined || node.parent?.parent?.origin.elements !== undefined
    const children = layout.childrenOf(node)
    plain ??= new Writer(styleOf(layout, []))
    return new Writer(children.length > 0 ? styleOf(layout, children) : plain.style, isInList)
  }
}

/** One scalar for another, in the form that it has. */
function waysInPlace(layout: Layout, writer: Writer, { origin, spot, key }: Node, value: Value): Way[] {
  const { text } = layout
  const { start, end, isCheckbox, fenceEnd, pieces } = origin
  if (isCheckbox) {
    const isBox = typeof value === typeof origin.value && ['true', 'false'].includes(String(value))
    return isBox ? [[replace({ start: start + 1, end: start + 2 }, String(value) === 'true' ? 'x' : ' ')]] : []
  }
  if (fenceEnd !== undefined) return typeof value === 'string' ? waysInFence(text, origin, fenceEnd, value) : []
  // A section of text.
  if (!pieces)
    return typeof value === 'string' && typeof origin.value === 'string' && start < end
      ? [[replace(origin, value)]]
      : []
  const isCell = spot.kind === 'cell' || spot.kind === 'row'
  if (isBlock(value) && (!isCell || typeof value !== 'string')) return []

  const written = isCell ? cellText(writer, value) : writer.scalar(value, key ? 'value' : 'item')
  const [only, more] = pieces.filter((next) => next.text.trim() !== '')
  const kept =
    typeof value === 'string' && value !== '' && !more && !value.includes('${')
      ? keptForm(text, only?.kind, start, value)
      : undefined
  const comments = pieces
    .filter((next) => isComment(next) && next.start > start && next.end < end)
    .map((next) => ` ${text.slice(next.start, next.end)}`)
  const spellings = [
    ...(kept ? [kept] : []),
    written,
    ...(typeof value === 'string' && value !== '' ? [codeSpan(value)] : []),
  ]
  return spellings.flatMap((spelling) =>
    spansOf(text, origin).map((span) => [fitted(text, span, spelling + comments.join(''))]),
  )
}

/** Backticks stay backticks, and an address stays in its angle brackets. */
function keptForm(text: string, kind: string | undefined, start: number, value: string): string | undefined {
  if (kind === 'code') return codeSpan(value)
  return kind === 'opaque' && text[start] === '<' && ADDRESS.test(value) ? `<${value}>` : undefined
}

/** A scalar's span lies inside any bold marks, which must go too if the new text cannot be bold. */
function spansOf(text: string, origin: Origin): Span[] {
  // A link's piece spans only its label.
  const links = origin.pieces?.filter(({ kind }) => kind === 'link') ?? []
  const start = Math.min(origin.start, (links[0]?.start ?? origin.start + 1) - 1)
  const end = links.reduce((last, link) => Math.max(last, link.start - 1 + link.text.length), origin.end)
  const isBoldStart = BOLD_END.test(text.slice(Math.max(0, start - 2), start)) && start < end
  const isBoldEnd = BOLD_END.test(text.slice(end, end + 2))
  const wide = { start: start - (isBoldStart ? 2 : 0), end: end + (isBoldEnd ? 2 : 0) }
  return isBoldStart === isBoldEnd ? [{ start, end }, ...(isBoldEnd ? [wide] : [])] : [wide, { start, end }]
}

/** Minds the space before a value that was empty, or becomes so. */
function fitted(text: string, span: Span, spelling: string): Edit {
  const hasSpace = text[span.start - 1] === ' '
  if (spelling === '') return replace({ start: span.start - Number(hasSpace), end: span.end }, '')
  if (span.start < span.end) return replace(span, spelling)
  const isLast = span.end === lineEnd(text, span.end) || text[span.end] === ' '
  return insert(span.start, `${hasSpace || text[span.start - 1] === '：' ? '' : ' '}${spelling}${isLast ? '' : ' '}`)
}

function waysInFence(text: string, { start, end }: Origin, fenceEnd: number, value: string): Way[] {
  const margin = marginAt(text, start)
  const content = replace(
    { start: end, end: lineStart(text, fenceEnd) - 1 },
    `\n${indentLines(value.split('\n'), margin)}`,
  )
  const ticks = fenceOf(value).at(-1) ?? ''
  const opening = { start, end: start + (/^[`~]*/.exec(text.slice(start, end))?.[0].length ?? 0) }
  const closing = { start: skipIndent(text, lineStart(text, fenceEnd)), end: fenceEnd }
  return [[content], [replace(opening, ticks), content, replace(closing, ticks)]]
}

function waysInSection(layout: Layout, writer: Writer, node: Node, value: Value): Way[] {
  const { text } = layout
  const { origin, parent, key, spot } = node
  const body = layout.bodyOf(node) ?? (typeof origin.value === 'string' ? origin : undefined)
  const level = spot.kind === 'section' ? spot.heading.level : 1
  const lines = apart(writer.section(value, level))
  const extent = layout.extentOf(node)
  const margin = marginAt(text, extent.start)
  const inPlace = body
    ? lines.length > 0
      ? replace({ start: lineStart(text, body.start), end: body.end }, indentLines(lines, margin))
      : removeLines(text, body)
    : addBelow(text, extent.end, lines, margin, true)
  if (!parent || !key) return [[inPlace]]
  // A section cannot be a number, so it becomes a pair, which takes its comments along.
  const others = layout.childrenOf(parent).filter((one) => one.key !== key)
  const comments = commentsIn(layout, key, extent, body)
  const [removal = []] = waysToRemove(layout, node)
  return [
    [inPlace],
    ...waysToAdd(layout, parent, others, [[key.name, value]]).map((way) =>
      combine([...removal, ...withQuote(way, comments)]),
    ),
  ]
}

/** All that a section says beside its name and its value. */
function commentsIn({ text }: Layout, key: Key, extent: Span, body: Span | undefined): string[] {
  const start = lineEnd(text, key.end)
  const italics = key.notes.filter((note) => note.start < start).map((note) => text.slice(note.start, note.end))
  const parts = [
    ...italics,
    text.slice(start, body?.start ?? extent.end),
    text.slice(body?.end ?? extent.end, extent.end),
  ]
  const blocks = parts.map((part) => part.replace(/^\s*[=-]+$|<!--\s*mdconfig.*?-->/gms, '').trim()).filter(Boolean)
  return apart(blocks.map((block) => block.split('\n'))).map((line) => `> ${line.replace(/^\s*> ?/, '')}`.trimEnd())
}

/** Puts a quote under the item that a way adds, or above its pair. */
function withQuote(way: Way, quote: string[]): Way {
  const add = (line: string, margin: string, marker = ''): string =>
    marker
      ? `${line}\n${indentLines(quote, margin + ' '.repeat(marker.length))}`
      : `\n${indentLines(quote, margin)}\n\n${line}`
  return way.map((edit, index) =>
    quote.length > 0 && index === way.length - 1
      ? { ...edit, text: edit.text.replace(/^( *)([-+*] +|\d+[.)] +)?\S.*$/m, add) }
      : edit,
  )
}

function waysInElement(layout: Layout, writer: Writer, item: Item, value: Value): Way[] {
  const { text } = layout
  const start = Math.min(skipIndent(text, item.end), item.end + 4)
  const margin = marginAt(text, start) + (start === item.end ? ' ' : '')
  const lastData = item.blocks.findLast(({ type }) => type !== 'quote')
  const span = { start, end: lastData ? extentOf(lastData).end : start }
  return [true, false].map((isCompact) => {
    const lines = new Writer({ ...writer.style, isCompact }, true).element(value)
    return [replace(span, (start === item.end ? ' ' : '') + indentLines(lines, margin).trimStart())]
  })
}

/** Takes out the old value, on the key's line and under it, and puts in the new. */
function wayInPair(layout: Layout, writer: Writer, node: Node, passage: Passage, value: Value): Way {
  const { text } = layout
  const { spot, key } = node
  const own = passage.value
  const colon = passage.pair ? passage.pair.colon + 1 : (key?.end ?? passage.end)
  const labelEnd = colon + (BOLD_END.test(text.slice(colon, colon + 2)) ? 2 : 0)
  const inline = isBlock(value) || value === '' ? '' : ` ${writer.scalar(value, 'value')}`
  const ownEnd = own && !own.isCheckbox && own.start < own.end ? (spansOf(text, own)[0]?.end ?? own.end) : labelEnd
  const edits = [
    replace({ start: labelEnd, end: ownEnd }, (passage.pair || (isBlock(value) && !own) ? '' : ':') + inline),
  ]
  if (own?.isCheckbox) edits.push(replace({ start: own.start, end: passage.start }, ''))

  const children = layout.childrenOf(node).filter((child) => child.spot.kind !== 'own' || !child.origin.pieces)
  const body = children.length > 0 || !own ? layout.bodyOf(node) : undefined
  const under = layout.textEndOf(passage)
  if (body && body.end > under)
    edits.push(
      replace({ start: Math.max(under, trimSpan(text, 0, lineStart(text, body.start)).end), end: body.end }, ''),
    )
  if (!isBlock(value)) return combine(edits)

  const start = layout.lineStartOf(passage)
  const deeper = spot.kind === 'item' ? ' '.repeat(Math.max(0, writer.style.indent - (start - spot.item.start))) : ''
  const lines = writer.body(value)
  const isApart = spot.kind === 'line' || lines[0]?.startsWith('|') === true
  const after = spot.kind === 'item' ? layout.extentOf(node).end : Math.max(under, body?.end ?? 0)
  return combine([...edits, addBelow(text, after, lines, marginAt(text, start) + deeper, isApart)])
}

/** Italics alone after a colon look like the value, so they become a quote under the item. */
function waysToEmpty({ text }: Layout, { spot, origin }: Node, { pair, start, end }: Passage): Way[] {
  const comments = origin.pieces?.filter(isComment) ?? []
  if (spot.kind !== 'item' || !pair || comments.some((one) => one.kind !== 'italic' || one.end > end)) return []
  const quote = comments.map((one) => `\n${marginAt(text, start)}> ${text.slice(one.start + 1, one.end - 1)}`)
  return [[replace({ start: pair.colon + 1, end }, quote.join(''))]]
}
