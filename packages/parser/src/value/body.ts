import { readKey } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/origin.ts'
import type { Span } from '../source/span.ts'
import type { Aside, Block, Heading, Item, Paragraph } from '../syntax/tree.ts'
import { readHeading, resolveUnderlines } from './headings.ts'
import { type BodyReader, readItem } from './item.ts'
import { checkIgnoredBlock } from './lookalikes.ts'
import { mapOf } from './map.ts'
import { bodyValue, type Part } from './members.ts'
import { hasValue, type Pair, pairEntry, pairKey, pairValue, readParagraph } from './pairs.ts'
import { readTable } from './table.ts'

interface Section {
  level: number
  key: Key | undefined
  parts: Part[]
  /** The opening quote or prose of a section, or the quotes under an item. */
  notes: Span[]
}

/** A paragraph's last line `key:`, which takes the list, table or fenced block that comes next. */
interface LeadIn {
  pair: Pair
  quotes: Span[] | undefined
  parts: Part[] | undefined
}

/** The one reader of all bodies: the file's, a list item's, and those of the sections inside them. */
export class Body {
  readonly context: Context
  readonly inItem: boolean
  /** The heading that names no section. */
  title: Heading | undefined
  readonly outer: Section[] = []
  section: Section = { level: 0, key: undefined, parts: [], notes: [] }
  leadIn: LeadIn | undefined
  /** The level of the heading whose section is dropped as a comment. */
  dropped = Number.POSITIVE_INFINITY
  previous: Block | undefined
  readonly readNested: BodyReader

  constructor(context: Context, inItem: boolean) {
    this.context = context
    this.inItem = inItem
    this.readNested = (blocks, pairs) => {
      const body = new Body(context, true)
      for (const pair of pairs) body.addPair(pair, pair === pairs.at(-1))
      body.read(resolveUnderlines(context, blocks, true))
      return body.close()
    }
  }

  read(blocks: readonly Block[]): void {
    for (const block of blocks) {
      if (block.type === 'heading') this.heading(block)
      else if (this.dropped === Number.POSITIVE_INFINITY) this.block(block)
      this.previous = block
    }
  }

  close(): Section {
    this.closeSections(1)
    return this.section
  }

  block(block: Exclude<Block, Heading>): void {
    if (block.type === 'item') this.item(block)
    else if (block.type === 'paragraph') this.paragraph(block)
    else if (block.type === 'table') this.addWhole({ kind: 'table', origin: readTable(this.context, block) })
    else if (block.type !== 'code') this.aside(block)
    // Inside a lead-in's list, fenced code is an example.
    else if (!this.leadIn?.parts)
      this.addWhole({ kind: 'code', origin: { start: block.start, end: block.end, value: block.content } })
  }

  heading(heading: Heading): void {
    const { context } = this
    if (heading.level > this.dropped) return
    const pieces = readHeading(context, heading)
    if (pieces === 'empty') return
    this.closeSections(heading.level)
    this.dropped = pieces === 'comment' ? heading.level : Number.POSITIVE_INFINITY
    if (pieces === 'comment' || heading === this.title) return
    this.outer.push(this.section)
    this.section = { level: heading.level, key: readKey(context, pieces), parts: [], notes: [] }
  }

  item(item: Item): void {
    const { context, previous, leadIn, section } = this
    if (previous?.type === 'item' && item.column > previous.column) context.reporter.report('uneven-indent', item)
    const quote = previous?.type === 'quote' && previous !== section.notes.at(-1) ? previous : undefined
    const part = readItem(context, item, quote, this.readNested)
    if (leadIn) leadIn.parts ??= []
    if (part) (leadIn?.parts ?? section.parts).push(part)
  }

  paragraph(paragraph: Paragraph): void {
    const { context, leadIn, previous } = this
    const isData = this.inItem || context.format.paragraphs === 'pairs'
    const { firstPair, entries, last, prose, endsInPair } = readParagraph(context, paragraph, isData)
    if (!last && prose.length === 0) return
    if (firstPair && leadIn && !leadIn.parts && firstPair.column > leadIn.pair.line.column) {
      context.reporter.report('indented-pair', firstPair)
    }
    if (last && paragraph.underline) context.reporter.report('missing-blank-line', last.line, 'underline')
    if (!last && this.section.key && this.isOpening()) this.section.notes = prose
    this.closeLeadIn()
    const quotes = previous?.type === 'quote' ? [previous] : undefined
    const [first] = entries
    if (first && quotes) first.key.notes = [...first.key.notes, ...quotes]
    for (const entry of entries) this.section.parts.push({ kind: 'entry', entry })
    if (last) this.addPair(last, endsInPair, first ? undefined : quotes)
  }

  aside(aside: Aside): void {
    checkIgnoredBlock(this.context, aside, this.inItem)
    if (aside.type === 'quote' && (this.section.key || this.inItem) && this.isOpening()) this.section.notes = [aside]
  }

  isOpening(): boolean {
    return this.section.parts.length === 0 && this.section.notes.length === 0 && !this.leadIn
  }

  addPair(pair: Pair, mayLeadIn: boolean, quotes?: Span[]): void {
    if (mayLeadIn && !hasValue(pair)) this.leadIn = { pair, quotes, parts: undefined }
    else this.section.parts.push({ kind: 'entry', entry: pairEntry(this.context, pair, quotes) })
  }

  /** Adds a table or a fenced block: to a lead-in that has taken nothing yet, or else to the section. */
  addWhole(part: Part): void {
    const taker = this.leadIn?.parts ? undefined : this.leadIn
    if (taker) taker.parts = [part]
    this.closeLeadIn()
    if (!taker) this.section.parts.push(part)
  }

  closeLeadIn(): void {
    const { context, leadIn } = this
    if (!leadIn) return
    const key = pairKey(context, leadIn.pair, leadIn.quotes)
    const origin = bodyValue(context, leadIn.parts ?? [], { span: key, key }) ?? pairValue(context, leadIn.pair)
    this.section.parts.push({ kind: 'entry', entry: { key, origin } })
    this.leadIn = undefined
  }

  closeSections(level: number): void {
    this.closeLeadIn()
    while (this.section.key && this.section.level >= level) {
      const { key, parts, notes } = this.section
      if (notes.length > 0) key.notes = [...key.notes, ...notes]
      const origin = bodyValue(this.context, parts, { span: key, key }) ?? mapOf(this.context, [], key)
      this.section = this.outer.pop() as Section
      this.section.parts.push({ kind: 'entry', entry: { key, origin } })
    }
  }
}
