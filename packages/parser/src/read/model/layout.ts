import { lineEnd, lineStart, type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block, Heading, Item, Table } from '../../markdown/syntax/tree.ts'
import type { SourceFile } from './source-file.ts'
import type { BlockRecord, ClassifiedSpan } from './span-index.ts'
import { entriesOf, isCheckbox, type Key, type ValueNode } from './value-node.ts'

/** The Markdown construct that holds a value. */
export type Placement =
  | { kind: 'root' }
  | { kind: 'section'; heading: Heading }
  /** A list item. `classified` is its text, if it has any. */
  | { kind: 'item'; item: Item; record: BlockRecord; classified: ClassifiedSpan | undefined }
  /** A pair in a paragraph, or one of several pairs in an item. */
  | { kind: 'line'; classified: ClassifiedSpan }
  | { kind: 'row'; table: Table; row: Span }
  | { kind: 'cell'; table: Table; row: Span }
  /** One of several fenced blocks. */
  | { kind: 'fence' }
  /** A value with no construct of its own, such as the list that a section has beside its entries. */
  | { kind: 'own' }

/** A value together with its parent and its placement. */
export interface LocatedValue {
  node: ValueNode
  key: Key | undefined
  parent: LocatedValue | undefined
  placement: Placement
}

interface ItemRecord {
  item: Item
  record: BlockRecord
}

/** Finds which Markdown construct holds each value of a file, and how far that construct extends. */
export class Layout {
  readonly text: string
  readonly file: SourceFile
  readonly root: LocatedValue
  readonly blocks: readonly BlockRecord[]
  readonly #spansByKey = new Map<number, ClassifiedSpan>()
  readonly #rows = new Map<number, ClassifiedSpan>()
  /** The index of each heading in `blocks`. */
  readonly #headings = new Map<Heading, number>()
  readonly #items: ItemRecord[] = []

  constructor(file: SourceFile) {
    this.text = file.reporter.lines.text
    this.file = file
    this.root = { node: file.root, key: undefined, parent: undefined, placement: { kind: 'root' } }
    this.blocks = file.spanIndex?.blocks ?? []
    for (const classified of file.spanIndex?.spans ?? []) {
      if (classified.key) this.#spansByKey.set(classified.key.start, classified)
      if (classified.kind === 'row') this.#rows.set(classified.start, classified)
    }
    for (const [index, record] of this.blocks.entries()) {
      if (record.block.type === 'item') this.#items.push({ item: record.block, record })
      else if (record.block.type === 'heading') this.#headings.set(record.block, index)
    }
  }

  childrenOf(parent: LocatedValue): LocatedValue[] {
    if (parent.node.kind === 'list') {
      return parent.node.elements.map((node) => ({
        node,
        key: undefined,
        parent,
        placement: this.#placeElement(parent, node),
      }))
    }
    return entriesOf(parent.node).map(({ key, node }) => ({
      node,
      key,
      parent,
      placement: this.#placeEntry(parent, key),
    }))
  }

  /** Returns the line, heading or cell that a key was read from. */
  spanOf(key: Key | undefined): ClassifiedSpan | undefined {
    return key ? this.#spansByKey.get(key.start) : undefined
  }

  /** Returns the span of a value together with its key and everything under it. */
  extentOf(located: LocatedValue): Span {
    const { placement, node } = located
    switch (placement.kind) {
      case 'root':
        return trimSpan(this.text, 0, this.text.length)
      case 'section': {
        const start = lineStart(this.text, placement.heading.start)
        return trimSpan(this.text, start, this.#sectionEnd(located, placement.heading))
      }
      case 'item':
        return extentOf(placement.item)
      case 'row':
        return placement.row
      case 'line':
        return {
          start: this.lineStartOf(placement.classified),
          end: Math.max(this.textEndOf(placement.classified), this.bodyOf(located)?.end ?? 0),
        }
      default:
        return this.bodyOf(located) ?? node
    }
  }

  /** Returns the span of the blocks that hold a value, or `undefined` if the value is text on its key's line. */
  bodyOf(located: LocatedValue): Span | undefined {
    const { node } = located
    if (node.kind === 'scalar' && node.fenceEnd !== undefined) return { start: node.start, end: node.fenceEnd }

    const children = this.childrenOf(located)
    const spans: Span[] = []
    for (const child of [children[0], children.at(-1)]) {
      if (child) spans.push(this.extentOf(child))
    }
    for (const table of this.#tablesOf(node, children)) spans.push(extentOf(table))
    if (spans.length === 0) return undefined
    return spans.reduce((all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }))
  }

  /** Returns the offset at which a line's text starts, including its checkbox. */
  lineStartOf({ start, value }: ClassifiedSpan): number {
    return value && isCheckbox(value) ? value.start : start
  }

  /** Returns the offset at which a line's text ends, including the lines that continue it. */
  textEndOf(classified: ClassifiedSpan): number {
    const lines = classified.record?.spans ?? []
    let last = lines.indexOf(classified)
    while (lines[last + 1]?.kind === 'wrap') last++
    return lineEnd(this.text, (lines[last] ?? classified).end)
  }

  /** Returns the tables that hold a value's children. A table without rows is found through its headers. */
  #tablesOf(node: ValueNode, children: readonly LocatedValue[]): Set<Block> {
    const tables = new Set<Block>()
    const headers = node.kind === 'list' ? node.columns : undefined
    for (const header of headers ?? []) {
      const table = this.spanOf(header)?.record?.block
      if (table) tables.add(table)
    }
    for (const { placement } of children) {
      if (placement.kind === 'row') tables.add(placement.table)
    }
    return tables
  }

  #placeEntry(parent: LocatedValue, key: Key): Placement {
    const classified = this.spanOf(key)
    if (!classified) {
      const row = key.setting?.rows[0]
      return row ? { kind: 'row', table: row.table, row } : { kind: 'own' }
    }
    const { record } = classified
    if (!record || key.start === parent.key?.start) return { kind: 'own' }

    const { block } = record
    if (block.type === 'heading') return { kind: 'section', heading: block }
    if (block.type === 'table') {
      if (classified.kind === 'row') return { kind: 'row', table: block, row: classified }
      return { kind: 'cell', table: block, row: parent.node }
    }
    if (block.type === 'item' && !isPlacedIn(parent, block) && firstTextOf(record) === classified) {
      return { kind: 'item', item: block, record, classified }
    }
    return { kind: 'line', classified }
  }

  #placeElement(parent: LocatedValue, node: ValueNode): Placement {
    const row = node.kind === 'map' ? this.#rows.get(node.start) : undefined
    if (row?.record?.block.type === 'table') return { kind: 'row', table: row.record.block, row }

    const found = this.#itemOfElement(parent, node)
    if (found) return { kind: 'item', item: found.item, record: found.record, classified: firstTextOf(found.record) }
    if (node.kind === 'scalar' && node.fenceEnd !== undefined) return { kind: 'fence' }
    return { kind: 'own' }
  }

  /** Returns the item that holds a list's element, unless that item holds the whole list. */
  #itemOfElement(list: LocatedValue, element: ValueNode): ItemRecord | undefined {
    const found = this.#lastItemFrom(element.start)
    if (!found) return undefined
    if (found.item.start < list.node.start || isPlacedIn(list, found.item)) return undefined
    return element.start <= extentOf(found.item).end ? found : undefined
  }

  /** Finds the last item that starts at or before an offset, by binary search. */
  #lastItemFrom(offset: number): ItemRecord | undefined {
    let low = 0
    let high = this.#items.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((this.#items[middle] as ItemRecord).item.start <= offset) low = middle + 1
      else high = middle
    }
    return this.#items[low - 1]
  }

  /** A section ends at the next heading of the same or a higher rank, or with the list item that contains it. */
  #sectionEnd(located: LocatedValue, heading: Heading): number {
    let enclosingItem = located.parent
    while (enclosingItem && enclosingItem.placement.kind !== 'item') enclosingItem = enclosingItem.parent
    const limit = enclosingItem ? this.extentOf(enclosingItem).end : this.text.length
    const isInItem = enclosingItem !== undefined

    const headingIndex = this.#headings.get(heading) ?? 0
    for (let index = headingIndex + 1; index < this.blocks.length; index++) {
      const { block, isNested, spans } = this.blocks[index] as BlockRecord
      if (block.type !== 'heading' || block.level > heading.level) continue
      if (spans.length > 0 && isNested === isInItem) return Math.min(limit, lineStart(this.text, block.start))
    }
    return limit
  }
}

function isPlacedIn({ placement }: LocatedValue, item: Item): boolean {
  return placement.kind === 'item' && placement.item === item
}

/** Returns the first line of an item that is more than a comment. */
function firstTextOf(record: BlockRecord): ClassifiedSpan | undefined {
  return record.spans.find((span) => span.kind !== 'note')
}
