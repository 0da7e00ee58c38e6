import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Aside, Block, Code, Heading, Item, Paragraph, Table } from '../../markdown/syntax/tree.ts'
import { readKey } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair } from '../model/inline-segment.ts'
import type { Member } from '../model/member.ts'
import type { Key, ValueNode } from '../model/value-node.ts'
import { readHeading, resolveUnderlines } from './headings.ts'
import { type BodyReader, readItem } from './item.ts'
import { mapOf } from './map.ts'
import { bodyValue } from './members.ts'
import { hasValue, pairEntry, pairKey, pairValue } from './pairs.ts'
import { readParagraph } from './paragraph.ts'
import { readTable } from './table.ts'

interface Section {
  level: number
  key: Key | undefined
  members: Member[]
  /** The opening quote or prose of a section, or the quotes under an item. */
  notes: Span[]
  /** Of a section that is one string. */
  text?: ValueNode
}

/** A paragraph's last line `key:`, which takes the list, table or fenced block that comes next. */
interface Label {
  pair: Pair
  quotes: Span[] | undefined
  members: Member[] | undefined
}

const readNested: BodyReader = (context, blocks, pairs) => {
  const body = new Body(context, true)
  for (const pair of pairs) body.addPair(pair, pair === pairs.at(-1))
  body.read(resolveUnderlines(context, blocks, true))
  return body.close()
}

/** The one reader of all bodies: the file's, a list item's, and those of the sections inside them. */
export class Body {
  readonly context: ReadContext
  readonly inItem: boolean
  /** The heading that names no section. */
  title: Heading | undefined
  readonly outer: Section[] = []
  section: Section = { level: 0, key: undefined, members: [], notes: [] }
  label: Label | undefined
  /** The level of the heading whose section is dropped as a comment. */
  dropped: number | undefined
  previous: Block | undefined

  constructor(context: ReadContext, inItem: boolean) {
    this.context = context
    this.inItem = inItem
  }

  read(blocks: readonly Block[]): void {
    const { spanIndex } = this.context
    for (const block of blocks) {
      const isDropped = this.dropped !== undefined && (block.type !== 'heading' || block.level > this.dropped)
      if (isDropped) spanIndex?.addDetached('off', extentOf(block))
      else {
        spanIndex?.addBlock(block, this.previous, this.inItem)
        this.block(block)
      }
      this.previous = block
    }
  }

  close(): Section {
    this.closeSections(1)
    return this.section
  }

  block(block: Block): void {
    if (block.type === 'item') this.item(block)
    else if (block.type === 'heading') this.heading(block)
    else if (block.type === 'paragraph') this.paragraph(block)
    else if (block.type === 'table') this.table(block)
    else if (block.type === 'code') this.code(block)
    else this.aside(block)
  }

  heading(heading: Heading): void {
    const { context } = this
    const segments = readHeading(context, heading)
    if (segments === 'empty') return
    this.closeSections(heading.level)
    this.dropped = segments === 'comment' ? heading.level : undefined
    if (segments === 'comment' || heading === this.title) {
      context.spanIndex?.add(segments === 'comment' ? 'off' : 'title', heading)
      return
    }
    const key = readKey(context, segments)
    context.spanIndex?.add('heading', heading, { key })
    this.outer.push(this.section)
    this.section = { level: heading.level, key, members: [], notes: [] }
  }

  item(item: Item): void {
    const { context, previous, label, section } = this
    const quote = previous?.type === 'quote' && previous !== section.notes.at(-1) ? previous : undefined
    const member = readItem(context, item, quote, readNested)
    if (label) label.members ??= []
    if (member) (label?.members ?? section.members).push(member)
  }

  paragraph(paragraph: Paragraph): void {
    const { context, label, previous } = this
    const holdsData = this.inItem || context.format.paragraphs === 'pairs'
    const { firstPair, entries, last, prose, endsInPair } = readParagraph(context, paragraph, holdsData)
    if (!last && prose.length === 0) return
    if (firstPair && label && !label.members && firstPair.column > label.pair.line.column) {
      context.reporter.report('indented-pair', firstPair)
    }
    if (!last && this.section.key && this.isOpening()) this.section.notes = prose
    this.closeLabel()
    const quotes = previous?.type === 'quote' ? [previous] : undefined
    const [first] = entries
    if (first && quotes) first.key.notes = [...first.key.notes, ...quotes]
    for (const entry of entries) this.section.members.push({ kind: 'entry', entry })
    if (last) this.addPair(last, endsInPair, first ? undefined : quotes)
  }

  table(table: Table): void {
    const { context, previous } = this
    const settings = context.format.settings ? context.settingsTables.table(context, table, previous) : undefined
    this.addWhole(settings ?? readTable(context, table))
  }

  code({ start, end, fenceEnd, content }: Code): void {
    // Inside a label's list, fenced code is an example.
    if (!this.label?.members)
      this.addWhole([{ kind: 'code', node: { kind: 'scalar', start, end, value: content, fenceEnd } }])
  }

  aside(aside: Aside): void {
    if (aside.type === 'quote' && (this.section.key || this.inItem) && this.isOpening()) this.section.notes = [aside]
  }

  isOpening(): boolean {
    return this.section.members.length === 0 && this.section.notes.length === 0 && !this.label
  }

  addPair(pair: Pair, mayBeLabel: boolean, quotes?: Span[]): void {
    if (mayBeLabel && !hasValue(pair)) this.label = { pair, quotes, members: undefined }
    else this.section.members.push({ kind: 'entry', entry: pairEntry(this.context, pair, quotes) })
  }

  /** Adds a table or a fenced block: to a label that has taken nothing yet, or else to the section. */
  addWhole(members: Member[]): void {
    const taker = this.label?.members ? undefined : this.label
    if (taker) taker.members = members
    this.closeLabel()
    if (!taker) for (const member of members) this.section.members.push(member)
  }

  closeLabel(): void {
    const { context, label } = this
    if (!label) return
    const key = pairKey(context, label.pair, label.quotes)
    const node = bodyValue(context, label.members ?? [], { span: key, key }) ?? pairValue(context, label.pair)
    this.section.members.push({ kind: 'entry', entry: { key, node } })
    this.label = undefined
  }

  closeSections(level: number): void {
    this.closeLabel()
    while (this.section.key && this.section.level >= level) {
      const { key, members, notes, text } = this.section
      if (notes.length > 0) key.notes = [...key.notes, ...notes]
      const node = text ?? bodyValue(this.context, members, { span: key, key }) ?? mapOf(this.context, [], key)
      this.section = this.outer.pop() as Section
      this.section.members.push({ kind: 'entry', entry: { key, node } })
    }
  }
}
