import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Aside, Block, Code, Heading, Item, Line, Paragraph, Table } from '../../markdown/syntax/tree.ts'
import { readKey } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair } from '../model/inline-segment.ts'
import type { Member } from '../model/member.ts'
import type { Key, ValueNode } from '../model/value-node.ts'
import { readHeading, resolveUnderlines } from './headings.ts'
import { readItem } from './item.ts'
import { buildMap } from './map.ts'
import { buildBodyValue } from './members.ts'
import { hasValue, pairEntry, pairKey, pairValue } from './pairs.ts'
import { readParagraph } from './paragraph.ts'
import { readTable } from './table.ts'

interface Section {
  level: number
  key: Key | undefined
  members: Member[]
  /** The opening quote or prose of a section, or the quotes under an item. */
  notes: Span[]
  /** The value of a section that is one string, under `paragraphs=text`. */
  text?: ValueNode
}

/** A paragraph's last line `key:`, which takes the list, table or fenced block that comes next. */
interface Label {
  pair: Pair
  quotes: Span[] | undefined
  /** This is `undefined` until a list, table or fenced block follows the label. */
  members: Member[] | undefined
}

function readItemBody(context: ReadContext, blocks: readonly Block[], pairs: readonly Pair[]): Section {
  const body = new Body(context, true)
  for (const pair of pairs) body.addPair(pair, pair === pairs.at(-1))
  body.read(resolveUnderlines(context, blocks, true))
  return body.close()
}

/** Reads the blocks of a file or of a list item, together with the sections inside them. */
export class Body {
  readonly context: ReadContext
  readonly inItem: boolean
  /** The file's title, which does not start a section. */
  title: Heading | undefined
  /** The sections that enclose the current one, from the outermost in. */
  readonly parents: Section[] = []
  section: Section = { level: 0, key: undefined, members: [], notes: [] }
  label: Label | undefined
  /** The level of the heading whose section is dropped as a comment. */
  droppedLevel: number | undefined
  previous: Block | undefined

  constructor(context: ReadContext, inItem: boolean) {
    this.context = context
    this.inItem = inItem
  }

  read(blocks: readonly Block[]): void {
    const { spanIndex } = this.context
    for (const block of blocks) {
      if (this.isDropped(block)) {
        spanIndex?.addDetached('off', extentOf(block))
      } else {
        spanIndex?.addBlock(block, this.previous, this.inItem)
        this.readBlock(block)
      }
      this.previous = block
    }
  }

  close(): Section {
    this.closeSections(1)
    return this.section
  }

  private isDropped(block: Block): boolean {
    if (this.droppedLevel === undefined) return false
    return block.type !== 'heading' || block.level > this.droppedLevel
  }

  private readBlock(block: Block): void {
    if (block.type === 'item') this.readItem(block)
    else if (block.type === 'heading') this.readHeading(block)
    else if (block.type === 'paragraph') this.readParagraph(block)
    else if (block.type === 'table') this.readTable(block)
    else if (block.type === 'code') this.readCode(block)
    else this.readAside(block)
  }

  private readHeading(heading: Heading): void {
    const { context } = this
    const segments = readHeading(context, heading)
    if (segments === 'empty') return
    this.closeSections(heading.level)
    if (segments === 'comment') {
      this.droppedLevel = heading.level
      context.spanIndex?.add('off', heading)
      return
    }
    this.droppedLevel = undefined
    if (heading === this.title) {
      context.spanIndex?.add('title', heading)
      return
    }
    const key = readKey(context, segments)
    context.spanIndex?.add('heading', heading, { key })
    this.parents.push(this.section)
    this.section = { level: heading.level, key, members: [], notes: [] }
  }

  private readItem(item: Item): void {
    const { context, previous, label, section } = this
    // A quote above the item describes it, unless that quote already describes the section.
    let quote: Span | undefined
    if (previous?.type === 'quote' && previous !== section.notes.at(-1)) quote = previous
    const member = readItem(context, item, quote, readItemBody)
    let { members } = section
    if (label) {
      label.members ??= []
      members = label.members
    }
    if (member) members.push(member)
  }

  private readParagraph(paragraph: Paragraph): void {
    const { context, previous } = this
    const holdsData = this.inItem || context.format.paragraphs === 'pairs'
    const { firstPairLine, entries, lastPair, prose, endsInPair } = readParagraph(context, paragraph, holdsData)
    if (!lastPair) {
      this.addProse(prose)
      return
    }
    if (firstPairLine) this.reportIfIndentedUnderLabel(firstPairLine)
    this.closeLabel()

    // A quote above the paragraph describes its first pair.
    let quotes = previous?.type === 'quote' ? [previous] : undefined
    for (const entry of entries) {
      if (quotes) entry.key.notes = [...entry.key.notes, ...quotes]
      quotes = undefined
      this.section.members.push({ kind: 'entry', entry })
    }
    this.addPair(lastPair, endsInPair, quotes)
  }

  private addProse(prose: Span[]): void {
    if (prose.length === 0) return
    if (this.section.key && this.isAtSectionStart()) this.section.notes = prose
    this.closeLabel()
  }

  private reportIfIndentedUnderLabel(line: Line): void {
    const { label } = this
    if (!label || label.members) return
    if (line.column > label.pair.line.column) this.context.reporter.report('indented-pair', line)
  }

  private readTable(table: Table): void {
    const { context, previous } = this
    const settings = context.format.settings ? context.settingsTables.readTable(context, table, previous) : undefined
    this.addTableOrCode(settings ?? readTable(context, table))
  }

  private readCode({ start, end, fenceEnd, content }: Code): void {
    // Inside a label's list, fenced code is an example.
    if (this.label?.members) return
    this.addTableOrCode([{ kind: 'code', node: { kind: 'scalar', start, end, value: content, fenceEnd } }])
  }

  private readAside(aside: Aside): void {
    if (aside.type !== 'quote') return
    const hasOwner = this.section.key !== undefined || this.inItem
    if (hasOwner && this.isAtSectionStart()) this.section.notes = [aside]
  }

  private isAtSectionStart(): boolean {
    return this.section.members.length === 0 && this.section.notes.length === 0 && !this.label
  }

  addPair(pair: Pair, mayBeLabel: boolean, quotes?: Span[]): void {
    if (mayBeLabel && !hasValue(pair)) this.label = { pair, quotes, members: undefined }
    else this.section.members.push({ kind: 'entry', entry: pairEntry(this.context, pair, quotes) })
  }

  /** Gives a table or a fenced block to a label that is still empty, or else to the section. */
  private addTableOrCode(members: Member[]): void {
    if (this.label && !this.label.members) {
      this.label.members = members
      this.closeLabel()
      return
    }
    this.closeLabel()
    for (const member of members) this.section.members.push(member)
  }

  private closeLabel(): void {
    const { context, label } = this
    if (!label) return
    const key = pairKey(context, label.pair, label.quotes)
    const node = buildBodyValue(context, label.members ?? [], { span: key, key }) ?? pairValue(context, label.pair)
    this.section.members.push({ kind: 'entry', entry: { key, node } })
    this.label = undefined
  }

  private closeSections(level: number): void {
    this.closeLabel()
    while (this.section.key && this.section.level >= level) {
      const { key, members, notes, text } = this.section
      if (notes.length > 0) key.notes = [...key.notes, ...notes]
      let node = text ?? buildBodyValue(this.context, members, { span: key, key })
      node ??= buildMap(this.context, [], key)
      this.section = this.parents.pop() as Section
      this.section.members.push({ kind: 'entry', entry: { key, node } })
    }
  }
}
