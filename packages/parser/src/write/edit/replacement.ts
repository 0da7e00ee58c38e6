import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { Key, ValueNode } from '../../read/model/value-node.ts'
import { fenceOf } from '../markdown/inline.ts'
import { apart, isBlock, Writer } from '../markdown/writer.ts'
import { candidatesToAdd } from './addition.ts'
import { addBelow, combine, type EditCandidate, indentLines, marginAt, removeLines } from './lines.ts'
import { styleOf } from './neighbours.ts'
import { candidatesToRemove } from './removal.ts'
import { cellText } from './tables.ts'

const ADDRESS = /^[a-z][\w+.-]+:[^\s<>]+$|^[^\s<>@]+@[^\s<>@]+$/i
const BOLD_END = /^(?:\*\*|__)/

/** The ways to give a node another value, whatever it holds now. Its key and its own comments stay. */
export function candidatesToReplace(
  layout: Layout,
  located: LocatedValue,
  value: Value,
  writerFor: (located: LocatedValue) => Writer,
): EditCandidate[] {
  const writer = writerFor(located)
  const { placement: spot, key } = located
  const candidates = candidatesInPlace(layout, writer, located, value)
  if (spot.kind === 'root' || spot.kind === 'section')
    return [...candidates, ...candidatesInSection(layout, writer, located, value)]
  if (spot.kind === 'item' && !key) return [...candidates, ...candidatesInElement(layout, writer, spot.item, value)]
  return (spot.kind === 'item' || spot.kind === 'line') && spot.classified
    ? [
        ...candidates,
        wayInPair(layout, writer, located, spot.classified, value),
        ...(value === '' ? candidatesToEmpty(layout, located, spot.classified) : []),
      ]
    : candidates
}

/** Gives each node the writer of its neighbours' style. Siblings share one, so that many changes stay linear. */
export function writersOf(layout: Layout): (located: LocatedValue) => Writer {
  let plain: Writer | undefined
  return (located) => {
    const isInList = located.parent?.node.elements !== undefined || located.parent?.parent?.node.elements !== undefined
    const children = layout.childrenOf(located)
    plain ??= new Writer(styleOf(layout, []))
    return new Writer(children.length > 0 ? styleOf(layout, children) : plain.style, isInList)
  }
}

/** One scalar for another, in the form that it has. */
function candidatesInPlace(
  layout: Layout,
  writer: Writer,
  { node, placement: spot, key }: LocatedValue,
  value: Value,
): EditCandidate[] {
  const { text } = layout
  const { start, end, isCheckbox, fenceEnd, segments } = node
  if (isCheckbox) {
    const isBox = typeof value === typeof node.value && ['true', 'false'].includes(String(value))
    return isBox ? [[replace({ start: start + 1, end: start + 2 }, String(value) === 'true' ? 'x' : ' ')]] : []
  }
  if (fenceEnd !== undefined) return typeof value === 'string' ? candidatesInFence(text, node, fenceEnd, value) : []
  // A section of text.
  if (!segments)
    return typeof value === 'string' && typeof node.value === 'string' && start < end ? [[replace(node, value)]] : []
  const isCell = spot.kind === 'cell' || spot.kind === 'row'
  if (isBlock(value) && (!isCell || typeof value !== 'string')) return []

  const written = isCell ? cellText(writer, value) : writer.scalar(value, key ? 'value' : 'item')
  const [only, more] = segments.filter((next) => next.text.trim() !== '')
  const kept =
    typeof value === 'string' && value !== '' && !more && !value.includes('${')
      ? keptForm(text, only?.kind, start, value)
      : undefined
  const comments = segments
    .filter((next) => isComment(next) && next.start > start && next.end < end)
    .map((next) => ` ${text.slice(next.start, next.end)}`)
  const spellings = [
    ...(kept ? [kept] : []),
    written,
    ...(typeof value === 'string' && value !== '' ? [codeSpan(value)] : []),
  ]
  return spellings.flatMap((spelling) =>
    spansOf(text, node).map((span) => [fitted(text, span, spelling + comments.join(''))]),
  )
}

/** Backticks stay backticks, and an address stays in its angle brackets. */
function keptForm(text: string, kind: string | undefined, start: number, value: string): string | undefined {
  if (kind === 'code') return codeSpan(value)
  return kind === 'opaque' && text[start] === '<' && ADDRESS.test(value) ? `<${value}>` : undefined
}

/** A scalar's span lies inside any bold marks, which must go too if the new text cannot be bold. */
function spansOf(text: string, node: ValueNode): Span[] {
  // A link's piece spans only its label.
  const links = node.segments?.filter(({ kind }) => kind === 'link') ?? []
  const start = Math.min(node.start, (links[0]?.start ?? node.start + 1) - 1)
  const end = links.reduce((last, link) => Math.max(last, link.start - 1 + link.text.length), node.end)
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

function candidatesInFence(text: string, { start, end }: ValueNode, fenceEnd: number, value: string): EditCandidate[] {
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

function candidatesInSection(layout: Layout, writer: Writer, located: LocatedValue, value: Value): EditCandidate[] {
  const { text } = layout
  const { node, parent, key, placement: spot } = located
  const body = layout.bodyOf(located) ?? (typeof node.value === 'string' ? node : undefined)
  const level = spot.kind === 'section' ? spot.heading.level : 1
  const lines = apart(writer.section(value, level))
  const extent = layout.extentOf(located)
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
  const [removal = []] = candidatesToRemove(layout, located)
  return [
    [inPlace],
    ...candidatesToAdd(layout, parent, others, [[key.name, value]]).map((candidate) =>
      combine([...removal, ...withQuote(candidate, comments)]),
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
function withQuote(candidate: EditCandidate, quote: string[]): EditCandidate {
  const add = (line: string, margin: string, marker = ''): string =>
    marker
      ? `${line}\n${indentLines(quote, margin + ' '.repeat(marker.length))}`
      : `\n${indentLines(quote, margin)}\n\n${line}`
  return candidate.map((edit, index) =>
    quote.length > 0 && index === candidate.length - 1
      ? { ...edit, text: edit.text.replace(/^( *)([-+*] +|\d+[.)] +)?\S.*$/m, add) }
      : edit,
  )
}

function candidatesInElement(layout: Layout, writer: Writer, item: Item, value: Value): EditCandidate[] {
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
function wayInPair(
  layout: Layout,
  writer: Writer,
  located: LocatedValue,
  classified: ClassifiedSpan,
  value: Value,
): EditCandidate {
  const { text } = layout
  const { placement: spot, key } = located
  const own = classified.value
  const colon = classified.pair ? classified.pair.colon + 1 : (key?.end ?? classified.end)
  const labelEnd = colon + (BOLD_END.test(text.slice(colon, colon + 2)) ? 2 : 0)
  const inline = isBlock(value) || value === '' ? '' : ` ${writer.scalar(value, 'value')}`
  const ownEnd = own && !own.isCheckbox && own.start < own.end ? (spansOf(text, own)[0]?.end ?? own.end) : labelEnd
  const edits = [
    replace({ start: labelEnd, end: ownEnd }, (classified.pair || (isBlock(value) && !own) ? '' : ':') + inline),
  ]
  if (own?.isCheckbox) edits.push(replace({ start: own.start, end: classified.start }, ''))

  const children = layout.childrenOf(located).filter((child) => child.placement.kind !== 'own' || !child.node.segments)
  const body = children.length > 0 || !own ? layout.bodyOf(located) : undefined
  const under = layout.textEndOf(classified)
  if (body && body.end > under)
    edits.push(
      replace({ start: Math.max(under, trimSpan(text, 0, lineStart(text, body.start)).end), end: body.end }, ''),
    )
  if (!isBlock(value)) return combine(edits)

  const start = layout.lineStartOf(classified)
  const deeper = spot.kind === 'item' ? ' '.repeat(Math.max(0, writer.style.indent - (start - spot.item.start))) : ''
  const lines = writer.body(value)
  const isApart = spot.kind === 'line' || lines[0]?.startsWith('|') === true
  const after = spot.kind === 'item' ? layout.extentOf(located).end : Math.max(under, body?.end ?? 0)
  return combine([...edits, addBelow(text, after, lines, marginAt(text, start) + deeper, isApart)])
}

/** Italics alone after a colon look like the value, so they become a quote under the item. */
function candidatesToEmpty(
  { text }: Layout,
  { placement: spot, node }: LocatedValue,
  { pair, start, end }: ClassifiedSpan,
): EditCandidate[] {
  const comments = node.segments?.filter(isComment) ?? []
  if (spot.kind !== 'item' || !pair || comments.some((one) => one.kind !== 'italic' || one.end > end)) return []
  const quote = comments.map((one) => `\n${marginAt(text, start)}> ${text.slice(one.start + 1, one.end - 1)}`)
  return [[replace({ start: pair.colon + 1, end }, quote.join(''))]]
}
