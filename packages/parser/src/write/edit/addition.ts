import type { Value } from '../../base/data/value.ts'
import { insert } from '../../base/source/edits.ts'
import { lineStart, skipIndent, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Layout, LocatedValue, Placement } from '../../read/model/layout.ts'
import { fenceOf } from '../markdown/inline.ts'
import { apart, HARD_BREAK, isBlock, Writer } from '../markdown/writer.ts'
import { addBelow, combine, type EditCandidate, isBlankAt, marginAt } from './lines.ts'
import { styleOf } from './neighbours.ts'
import { addRows, fillCells } from './tables.ts'

/** A new value with its key or, in a list, without. */
export type Addition = [name: string | undefined, value: Value]

const NUMBER = /\d+/
const WIDE_COLON = '：'
const UNDERLINE = /\n[ \t]*([=-])/y

/** The ways to add values to a map or list, after `siblings`, which are the children that come before them. */
export function candidatesToAdd(
  layout: Layout,
  parent: LocatedValue,
  siblings: LocatedValue[],
  additions: Addition[],
): EditCandidate[] {
  // A full-width colon belongs to its section's language, so it spreads only where no section has the usual one.
  const isWide = ({ key }: LocatedValue): boolean => layout.text[layout.spanOf(key)?.pair?.colon ?? -1] === WIDE_COLON
  const model = siblings.findLast((sibling) => !layout.childrenOf(sibling).some(isWide)) ?? siblings.at(-1)
  const inner = model ? layout.childrenOf(model) : []
  const near = siblings.every(({ key, placement: spot }) => !key || spot.kind === 'section')
    ? [...inner, ...siblings]
    : siblings
  const isInList = parent.node.elements !== undefined || parent.parent?.node.elements !== undefined
  const writer = new Writer(styleOf(layout, near), isInList)
  if (parent.placement.kind === 'row') {
    const cells = additions.map(([name = '', value]): [string, Value] => [name, value])
    return [fillCells(layout, writer, parent.placement.table, parent.placement.row, cells)]
  }

  const section = siblings.findLast(({ placement: spot }) => spot.kind === 'section')
  const pair = siblings.findLast(({ placement: spot }) => spot.kind !== 'section' && spot.kind !== 'own')
  const asPairs = (some: Addition[]): EditCandidate[] =>
    pair
      ? candidatesAfter(layout, writer, pair, siblings, some)
      : candidatesAtStart(layout, writer, parent, section, some)
  // Beside sections, what takes lines of its own is a section too.
  const blocks = section
    ? additions.filter(
        ([, value]) =>
          isBlock(value) || (!pair && typeof value === 'object' && value !== null && !Array.isArray(value)),
      )
    : []
  if (!section || blocks.length === 0) return asPairs(additions)
  const rest = additions.filter((one) => !blocks.includes(one))
  const sections = addSections(layout, writer, section, blocks)
  return [
    ...(rest.length > 0 ? asPairs(rest) : [[]]).map((candidate) => combine([...candidate, ...sections])),
    ...asPairs(additions),
  ]
}

function candidatesAfter(
  layout: Layout,
  writer: Writer,
  last: LocatedValue,
  siblings: LocatedValue[],
  additions: Addition[],
): EditCandidate[] {
  const { text } = layout
  const { placement: spot } = last
  const { start, end } = layout.extentOf(last)
  const margin = marginAt(text, start)
  const asItems = (after: number): EditCandidate => [addBelow(text, after, itemsOf(writer, additions), margin, true)]
  switch (spot.kind) {
    case 'item': {
      const otherForm = new Writer({ ...writer.style, isCompact: !writer.style.isCompact }, writer.isInList)
      return [writer, otherForm].map((one) => addItems(layout, one, spot, siblings.length > 1, additions))
    }
    case 'row':
      return [addRows(layout, writer, spot.table, end, additions) ?? [], asItems(spot.table.end)].filter(
        (candidate) => candidate.length > 0,
      )
    case 'line': {
      const lines = additions.flatMap(([name = '', value], index) => [
        ...(index > 0 && isBlock(additions[index - 1]?.[1] ?? '') ? [''] : []),
        ...writer.pair(name, value, undefined, false),
      ])
      const block = spot.classified.record?.block
      const paragraphEnd = block?.type === 'paragraph' ? Math.max(end, extentOf(block).end) : end
      const isLabel = layout.bodyOf(last) !== undefined
      const hasBlocks = additions.some(([, value]) => isBlock(value))
      // In a list's item, each pair shows on a line of its own, if the page has that habit.
      const hasBreaks = block?.type === 'item' && /\S {2}\n/.test(text)
      const needsBreak = hasBreaks && !isLabel && !/(?: {2}|\\)$/.test(text.slice(start, end))
      const isPair = (line = ''): boolean => hasBreaks && /^[^-+*|`\s]/.test(line)
      const broken = lines.map((line, at) =>
        isPair(line) && isPair(lines[at + 1]) && !hasBlocks ? line + HARD_BREAK : line,
      )
      const asLines = [...(needsBreak ? [insert(end, HARD_BREAK)] : []), addBelow(text, end, broken, margin, isLabel)]
      return [
        ...(hasBlocks && block?.type === 'paragraph' && !isLabel ? [asItems(paragraphEnd)] : []),
        asLines,
        [addBelow(text, paragraphEnd, lines, margin, true)],
        asItems(paragraphEnd),
      ]
    }
    default:
      return [additions.map(([, value]) => addBelow(text, end, fenceOf(String(value)), margin, true))]
  }
}

function addItems(
  { text }: Layout,
  writer: Writer,
  { item, visit }: Extract<Placement, { kind: 'item' }>,
  hasMore: boolean,
  additions: Addition[],
): EditCandidate {
  const marker = text.slice(item.start, Math.min(skipIndent(text, item.end), item.end + 4)).replace(/\S$/, '$& ')
  const above = visit.previous?.type === 'item' ? text.slice(visit.previous.start, visit.previous.end) : undefined
  // A list may give every item the same number.
  const step = above === marker.trim() ? 0 : 1
  const isLoose = hasMore && above !== undefined && isBlankAt(text, lineStart(text, item.start) - 1)
  return additions.map(([name, value], index) => {
    const own = marker.replace(NUMBER, (number) => String(Number(number) + step * (index + 1)))
    const lines = writer.item(name === undefined ? writer.element(value) : writer.pair(name, value), own)
    return addBelow(text, extentOf(item).end, isLoose ? ['', ...lines] : lines, marginAt(text, item.start))
  })
}

/** Into a section or file that has no pairs yet: after its opening words, and before any subsection. */
function candidatesAtStart(
  layout: Layout,
  writer: Writer,
  parent: LocatedValue,
  section: LocatedValue | undefined,
  additions: Addition[],
): EditCandidate[] {
  const { text, blocks: visits } = layout
  const header = layout.spanOf(parent.node.columns?.[0])?.record?.block
  if (header?.type === 'table') return [addRows(layout, writer, header, header.end, additions) ?? []]
  const extent = layout.extentOf(parent)
  const isSubsection = (level: number): boolean =>
    parent.placement.kind !== 'section' || level > parent.placement.heading.level
  const first = visits.find(
    ({ block, spans }) =>
      block.type === 'heading' &&
      block.start >= extent.start &&
      block.start <= extent.end &&
      isSubsection(block.level) &&
      spans[0]?.kind !== 'title',
  )
  const limit =
    first?.block.type === 'heading'
      ? lineStart(text, first.block.start)
      : section
        ? layout.extentOf(section).start
        : extent.end
  const before = trimSpan(text, 0, limit)
  const lines = itemsOf(writer, additions)
  if (before.start === before.end) return [[insert(0, `${lines.join('\n')}\n${text.trim() === '' ? '' : '\n'}`)]]
  // Beside a section's own list, an item would join that list.
  const pairs = additions.flatMap(([name, value]) =>
    name === undefined ? [] : writer.pair(name, value, undefined, false),
  )
  // A quote just above a key would become that key's comment.
  const isOwn = parent.key?.notes.some(({ end }) => end >= before.end)
  const rule = !isOwn && text[skipIndent(text, lineStart(text, before.end))] === '>' ? ['---', ''] : []
  return [lines, pairs].map((some) => [
    addBelow(
      text,
      before.end,
      [...rule, ...some],
      parent.placement.kind === 'root' ? '' : marginAt(text, extent.start),
      true,
    ),
  ])
}

function addSections(layout: Layout, writer: Writer, last: LocatedValue, additions: Addition[]): EditCandidate {
  const { text } = layout
  const { start, end } = layout.extentOf(last)
  const level = last.placement.kind === 'section' ? last.placement.heading.level : 1
  UNDERLINE.lastIndex = text.indexOf('\n', start)
  const underline = text[start] === '#' ? undefined : UNDERLINE.exec(text)?.[1]
  const blocks = additions.flatMap(([name = '', value]) => {
    const title = writer.style.spell(name, 'heading')
    const heading = underline ? [title, underline.repeat(Math.max(3, title.length))] : [`${'#'.repeat(level)} ${title}`]
    return [heading, ...writer.section(value, level)]
  })
  const lines = apart(blocks)
  return [addBelow(text, end, lines, marginAt(text, start), true)]
}

function itemsOf(writer: Writer, additions: Addition[]): string[] {
  return writer.items(additions.map(([name, value], index) => [name ?? index, value]))
}
