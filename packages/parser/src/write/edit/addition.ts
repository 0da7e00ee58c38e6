import { isPlainObject, type Value } from '../../base/data/value.ts'
import { type Edit, insert } from '../../base/source/edits.ts'
import { lineStart, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Layout, LocatedValue, Placement } from '../../read/model/layout.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'

import { fenceOf } from '../markdown/inline.ts'
import { isBlock } from '../markdown/shape.ts'
import { HARD_BREAK, joinBlocks, Writer } from '../markdown/writer.ts'
import { inferStyle } from './infer-style.ts'
import {
  addBlockBelow,
  addLinesBelow,
  combine,
  type EditCandidate,
  isBlankAt,
  itemContentStart,
  marginAt,
} from './lines.ts'
import { addRows, fillCells } from './tables.ts'

/** A new value with its key. An element of a list has no key. */
export type Addition = [name: string | undefined, value: Value]

interface AddContext {
  layout: Layout
  writer: Writer
  parent: LocatedValue
  /** The children of `parent` that come before the new values. */
  siblings: LocatedValue[]
}

const NUMBER = /\d+/
const FULL_WIDTH_COLON = '：'
/** Matches the start of the `===` or `---` line below a heading. */
const HEADING_UNDERLINE = /\n[ \t]*([=-])/y
/** Matches text that is followed by two spaces at the end of its line. */
const HARD_BREAK_IN_TEXT = /\S {2}\n/
/** Matches a final hard break in either form: two spaces or a backslash. */
const TRAILING_HARD_BREAK = /(?: {2}|\\)$/
/** Matches a line such as `port: 80`, which is not indented and starts no list, table or fence. */
const PAIR_LINE = /^[^-+*|`\s]/

/** Lists the edits that add values to a map or a list, after the given siblings. */
export function candidatesToAdd(
  layout: Layout,
  parent: LocatedValue,
  siblings: LocatedValue[],
  additions: Addition[],
): EditCandidate[] {
  const writer = new Writer(inferStyle(layout, styleExamples(layout, siblings)), isInsideList(parent))
  const { placement } = parent
  if (placement.kind === 'row') {
    const cells = additions.map(([name = '', value]): [string, Value] => [name, value])
    return [fillCells(layout, writer, placement.table, placement.row, cells)]
  }

  const context: AddContext = { layout, writer, parent, siblings }
  const asPairs = candidatesAsPairs(context, additions)
  const lastSection = siblings.findLast(isSection)
  if (!lastSection) return asPairs

  // Next to sections, a value that needs its own lines becomes a section too. Without pairs, so does an empty map.
  const hasPairs = siblings.some(isPairOrElement)
  const needsSection = ([, value]: Addition): boolean => isBlock(value) || (!hasPairs && isPlainObject(value))
  const sections = additions.filter(needsSection)
  if (sections.length === 0) return asPairs

  const sectionEdit = addSections(context, lastSection, sections)
  const rest = additions.filter((addition) => !needsSection(addition))
  if (rest.length === 0) return [[sectionEdit], ...asPairs]
  const mixed = candidatesAsPairs(context, rest).map((candidate) => combine([...candidate, sectionEdit]))
  return [...mixed, ...asPairs]
}

/** Checks whether the children of `parent` are elements of a list, or belong to such an element. */
export function isInsideList(parent: LocatedValue | undefined): boolean {
  return parent?.node.kind === 'list' || parent?.parent?.node.kind === 'list'
}

function isSection(located: LocatedValue): boolean {
  return located.placement.kind === 'section'
}

function isPairOrElement(located: LocatedValue): boolean {
  return !isSection(located) && located.placement.kind !== 'own'
}

/** Returns the values whose style the new ones copy. If no sibling is a pair, the children of a sibling count too. */
function styleExamples(layout: Layout, siblings: LocatedValue[]): LocatedValue[] {
  if (siblings.some((sibling) => sibling.key && !isSection(sibling))) return siblings
  // A full-width colon belongs to its section's language, so it is copied only if every section has one.
  const example = siblings.findLast((sibling) => !usesFullWidthColon(layout, sibling)) ?? siblings.at(-1)
  if (!example) return siblings
  return [...layout.childrenOf(example), ...siblings]
}

function usesFullWidthColon(layout: Layout, parent: LocatedValue): boolean {
  return layout.childrenOf(parent).some((child) => {
    const pair = layout.spanOf(child.key)?.pair
    return pair !== undefined && layout.text[pair.colon] === FULL_WIDTH_COLON
  })
}

/** Adds the values in the form of the last sibling that is not a section. */
function candidatesAsPairs(context: AddContext, additions: Addition[]): EditCandidate[] {
  const { layout, writer } = context
  const last = context.siblings.findLast(isPairOrElement)
  if (!last) return candidatesAtStart(context, additions)

  const { text } = layout
  const { placement } = last
  const { start, end } = layout.extentOf(last)
  const margin = marginAt(text, start)
  switch (placement.kind) {
    case 'item': {
      const otherForm = new Writer({ ...writer.style, isCompact: !writer.style.isCompact }, writer.isInList)
      return [
        addItems(context, placement, additions),
        addItems({ ...context, writer: otherForm }, placement, additions),
      ]
    }
    case 'row': {
      const asRows = addRows(layout, writer, placement.table, end, additions)
      const asItems = [addBlockBelow(text, placement.table.end, writeItems(writer, additions), margin)]
      return asRows ? [asRows, asItems] : [asItems]
    }
    case 'line':
      return candidatesAfterLine(context, last, placement.classified, additions)
    default:
      return [additions.map(([, value]) => addBlockBelow(text, end, fenceOf(String(value)), margin))]
  }
}

/** Adds pairs after one that is a line of a paragraph or of a compact list item. */
function candidatesAfterLine(
  { layout, writer }: AddContext,
  last: LocatedValue,
  span: ClassifiedSpan,
  additions: Addition[],
): EditCandidate[] {
  const { text } = layout
  const { start, end } = layout.extentOf(last)
  const margin = marginAt(text, start)
  const block = span.record?.block
  const hasBody = layout.bodyOf(last) !== undefined
  const addsBlocks = additions.some(([, value]) => isBlock(value))
  const lines = writePairLines(writer, additions)

  // If the file uses hard breaks, each pair in a list item gets one, so that it renders on its own line.
  const usesHardBreaks = block?.type === 'item' && HARD_BREAK_IN_TEXT.test(text)
  const newLines = usesHardBreaks && !addsBlocks ? withHardBreaks(lines) : lines
  const asLines: Edit[] = []
  if (hasBody) {
    asLines.push(addBlockBelow(text, end, newLines, margin))
  } else {
    if (usesHardBreaks && !TRAILING_HARD_BREAK.test(text.slice(start, end))) asLines.push(insert(end, HARD_BREAK))
    asLines.push(addLinesBelow(text, end, newLines, margin))
  }

  const isParagraph = block?.type === 'paragraph'
  const paragraphEnd = isParagraph ? Math.max(end, extentOf(block).end) : end
  const asParagraph = [addBlockBelow(text, paragraphEnd, lines, margin)]
  const asItems = [addBlockBelow(text, paragraphEnd, writeItems(writer, additions), margin)]
  const candidates = [asLines, asParagraph, asItems]
  if (addsBlocks && isParagraph && !hasBody) candidates.unshift(asItems)
  return candidates
}

function writePairLines(writer: Writer, additions: Addition[]): string[] {
  let isAfterBlock = false
  return additions.flatMap(([name = '', value]) => {
    const gap = isAfterBlock ? [''] : []
    isAfterBlock = isBlock(value)
    return [...gap, ...writer.pair(name, value, undefined, false)]
  })
}

function withHardBreaks(lines: string[]): string[] {
  return lines.map((line, index) => {
    const next = lines[index + 1] ?? ''
    return PAIR_LINE.test(line) && PAIR_LINE.test(next) ? line + HARD_BREAK : line
  })
}

function addItems(context: AddContext, last: Extract<Placement, { kind: 'item' }>, additions: Addition[]): Edit[] {
  const { writer, siblings } = context
  const { text } = context.layout
  const { item } = last
  const { previous } = last.record
  // An empty item may have no space after its marker.
  const marker = text.slice(item.start, itemContentStart(text, item)).replace(/\S$/, '$& ')
  let increment = 1
  let isLoose = false
  if (previous?.type === 'item') {
    // A list may give every item the same number.
    if (text.slice(previous.start, previous.end) === marker.trim()) increment = 0
    isLoose = siblings.length > 1 && isBlankAt(text, lineStart(text, item.start) - 1)
  }

  return additions.map(([name, value], index) => {
    const newMarker = marker.replace(NUMBER, (number) => String(Number(number) + increment * (index + 1)))
    const content = name === undefined ? writer.element(value) : writer.pair(name, value)
    const lines = writer.item(content, newMarker)
    if (isLoose) lines.unshift('')
    return addLinesBelow(text, extentOf(item).end, lines, marginAt(text, item.start))
  })
}

/** Adds to a section or a file that has no pairs yet: after its introduction and before any subsection. */
function candidatesAtStart(context: AddContext, additions: Addition[]): EditCandidate[] {
  const { layout, writer, parent } = context
  const { text } = layout
  if (parent.node.kind === 'list') {
    const table = layout.spanOf(parent.node.columns?.[0])?.record?.block
    if (table?.type === 'table') return [addRows(layout, writer, table, table.end, additions) ?? []]
  }

  const extent = layout.extentOf(parent)
  const before = trimSpan(text, 0, introductionEnd(context, extent))
  const items = writeItems(writer, additions)
  if (before.start === before.end) {
    const gap = text.trim() === '' ? '' : '\n'
    return [[insert(0, `${items.join('\n')}\n${gap}`)]]
  }

  // If the section has its own list, an item would join that list. Plain pairs are the fallback.
  const pairs = additions.flatMap(([name, value]) => {
    if (name === undefined) return []
    return writer.pair(name, value, undefined, false)
  })
  // A quote directly above a key would become that key's comment, so a rule separates them.
  const endsWithQuote = text[skipIndent(text, lineStart(text, before.end))] === '>'
  const isParentComment = parent.key?.notes.some((note) => note.end >= before.end)
  const rule = endsWithQuote && !isParentComment ? ['---', ''] : []
  const margin = parent.placement.kind === 'root' ? '' : marginAt(text, extent.start)
  return [items, pairs].map((lines) => [addBlockBelow(text, before.end, [...rule, ...lines], margin)])
}

/** Returns the start of the parent's first subsection, or the parent's end if it has none. */
function introductionEnd({ layout, parent, siblings }: AddContext, extent: Span): number {
  const parentLevel = parent.placement.kind === 'section' ? parent.placement.heading.level : 0
  for (const { block, spans } of layout.blocks) {
    if (block.type !== 'heading' || block.level <= parentLevel) continue
    if (block.start < extent.start || block.start > extent.end) continue
    if (spans[0]?.kind !== 'title') return lineStart(layout.text, block.start)
  }
  const lastSection = siblings.findLast(isSection)
  return lastSection ? layout.extentOf(lastSection).start : extent.end
}

/** Adds sections after `last`, with the same level and style of heading. */
function addSections({ layout, writer }: AddContext, last: LocatedValue, additions: Addition[]): Edit {
  const { text } = layout
  const { start, end } = layout.extentOf(last)
  const level = last.placement.kind === 'section' ? last.placement.heading.level : 1
  const underline = underlineCharacter(text, start)
  const blocks = additions.flatMap(([name = '', value]) => {
    const title = writer.style.writeKey(name, 'heading')
    const heading = underline ? [title, underline.repeat(Math.max(3, title.length))] : [`${'#'.repeat(level)} ${title}`]
    return [heading, ...writer.section(value, level)]
  })
  return addBlockBelow(text, end, joinBlocks(blocks), marginAt(text, start))
}

function underlineCharacter(text: string, headingStart: number): string | undefined {
  if (text[headingStart] === '#') return undefined
  HEADING_UNDERLINE.lastIndex = text.indexOf('\n', headingStart)
  return HEADING_UNDERLINE.exec(text)?.[1]
}

function writeItems(writer: Writer, additions: Addition[]): string[] {
  return writer.items(additions.map(([name, value], index) => [name ?? index, value]))
}
