import { lineEnd, lineStart, type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Heading, Item, Table } from '../../markdown/syntax/tree.ts'
import type { SourceFile } from './source-file.ts'
import type { BlockRecord, ClassifiedSpan } from './span-index.ts'
import type { Key, ValueNode } from './value-node.ts'

/** How a value stands in the text. */
export type Placement =
  | { kind: 'root' }
  | { kind: 'section'; heading: Heading }
  /** `passage` is the item's text, if it has any. */
  | { kind: 'item'; item: Item; visit: BlockRecord; classified: ClassifiedSpan | undefined }
  /** A pair in a paragraph, or among an item's several. */
  | { kind: 'line'; classified: ClassifiedSpan }
  | { kind: 'row'; table: Table; row: Span }
  | { kind: 'cell'; table: Table; row: Span }
  /** One of several fenced blocks. */
  | { kind: 'fence' }
  /** The value or list that its owner has beside its entries. */
  | { kind: 'own' }

/** A value in its place. */
export interface LocatedValue {
  node: ValueNode
  key: Key | undefined
  parent: LocatedValue | undefined
  placement: Placement
}

/** Finds where the values of a document stand, and how far they reach. */
export class Layout {
  readonly text: string
  readonly document: SourceFile
  readonly root: LocatedValue
  readonly blocks: readonly BlockRecord[]
  readonly #byKey = new Map<number, ClassifiedSpan>()
  readonly #rows = new Map<number, ClassifiedSpan>()
  /** The index of each heading's visit. */
  readonly #headings = new Map<Heading, number>()
  readonly #items: { item: Item; visit: BlockRecord }[] = []

  constructor(document: SourceFile) {
    this.text = document.reporter.lines.text
    this.document = document
    this.root = { node: document.root, key: undefined, parent: undefined, placement: { kind: 'root' } }
    this.blocks = document.spanIndex?.blocks ?? []
    for (const classified of document.spanIndex?.spans ?? []) {
      if (classified.key) this.#byKey.set(classified.key.start, classified)
      if (classified.kind === 'row') this.#rows.set(classified.start, classified)
    }
    for (const [index, visit] of this.blocks.entries()) {
      if (visit.block.type === 'item') this.#items.push({ item: visit.block, visit })
      else if (visit.block.type === 'heading') this.#headings.set(visit.block, index)
    }
  }

  childrenOf(parent: LocatedValue): LocatedValue[] {
    const { entries = [], elements } = parent.node
    if (elements)
      return elements.map((node) => ({ node, key: undefined, parent, placement: this.#elementSpot(parent, node) }))
    return entries.map(({ key, node }) => ({ node, key, parent, placement: this.#entrySpot(parent, key) }))
  }

  spanOf(key: Key | undefined): ClassifiedSpan | undefined {
    return key && this.#byKey.get(key.start)
  }

  /** A value's text with its key and all that stands under it. */
  extentOf(located: LocatedValue): Span {
    const { placement: spot, node } = located
    switch (spot.kind) {
      case 'root':
        return trimSpan(this.text, 0, this.text.length)
      case 'section':
        return trimSpan(this.text, lineStart(this.text, spot.heading.start), this.#sectionEnd(located, spot.heading))
      case 'item':
        return extentOf(spot.item)
      case 'row':
        return spot.row
      case 'line':
        return {
          start: this.lineStartOf(spot.classified),
          end: Math.max(this.textEndOf(spot.classified), this.bodyOf(located)?.end ?? 0),
        }
      default:
        return this.bodyOf(located) ?? node
    }
  }

  /** The blocks that hold a value, unless it is text on its key's line. */
  bodyOf(located: LocatedValue): Span | undefined {
    const { node } = located
    if (node.fenceEnd !== undefined) return { start: node.start, end: node.fenceEnd }
    const children = this.childrenOf(located)
    const tables = [
      ...(node.columns ?? []).map((key) => this.spanOf(key)?.record?.block),
      ...children.map(({ placement: spot }) => (spot.kind === 'row' ? spot.table : undefined)),
    ]
    const ends = [children[0], children.at(-1)].flatMap((child) => (child ? this.extentOf(child) : []))
    const spans = [...ends, ...[...new Set(tables)].flatMap((table) => (table ? extentOf(table) : []))]
    return spans.length === 0
      ? undefined
      : spans.reduce((all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }))
  }

  /** Where a passage starts, with its checkbox. */
  lineStartOf({ start, value }: ClassifiedSpan): number {
    return value?.isCheckbox ? value.start : start
  }

  /** Where a line's text ends, with the lines that wrap it. */
  textEndOf(classified: ClassifiedSpan): number {
    const lines = classified.record?.spans ?? []
    let last = lines.indexOf(classified)
    while (lines[last + 1]?.kind === 'wrap') last++
    return lineEnd(this.text, (lines[last] ?? classified).end)
  }

  #entrySpot(parent: LocatedValue, key: Key): Placement {
    const classified = this.spanOf(key)
    const visit = classified?.record
    const [row] = key.setting?.rows ?? []
    if (row && !classified) return { kind: 'row', table: row.table, row }
    if (key.start === parent.key?.start || !classified || !visit) return { kind: 'own' }
    const { block } = visit
    if (block.type === 'heading') return { kind: 'section', heading: block }
    if (block.type === 'table')
      return classified.kind === 'row'
        ? { kind: 'row', table: block, row: classified }
        : { kind: 'cell', table: block, row: parent.node }
    const isInParent = parent.placement.kind === 'item' && parent.placement.item === block
    return block.type === 'item' && !isInParent && textOf(visit) === classified
      ? { kind: 'item', item: block, visit, classified }
      : { kind: 'line', classified }
  }

  #elementSpot(parent: LocatedValue, node: ValueNode): Placement {
    const row = node.entries && this.#rows.get(node.start)
    if (row?.record?.block.type === 'table') return { kind: 'row', table: row.record.block, row }
    const found = this.#lastItemFrom(node.start)
    const isOwners =
      !found ||
      found.item.start < parent.node.start ||
      (parent.placement.kind === 'item' && parent.placement.item === found.item)
    if (!isOwners && node.start <= extentOf(found.item).end)
      return { kind: 'item', ...found, classified: textOf(found.visit) }
    return { kind: node.fenceEnd === undefined ? 'own' : 'fence' }
  }

  /** The last item that starts at or before an offset. */
  #lastItemFrom(offset: number): { item: Item; visit: BlockRecord } | undefined {
    let low = 0
    let high = this.#items.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((this.#items[middle]?.item.start ?? 0) <= offset) low = middle + 1
      else high = middle
    }
    return this.#items[low - 1]
  }

  #sectionEnd(located: LocatedValue, heading: Heading): number {
    let owner = located.parent
    while (owner && owner.placement.kind !== 'item') owner = owner.parent
    const limit = owner ? this.extentOf(owner).end : this.text.length
    const from = this.#headings.get(heading) ?? 0
    for (let at = from + 1; at < this.blocks.length; at++) {
      const { block, isNested, spans } = this.blocks[at] as BlockRecord
      if (
        block.type === 'heading' &&
        block.level <= heading.level &&
        spans.length > 0 &&
        isNested === (owner !== undefined)
      )
        return Math.min(limit, lineStart(this.text, block.start))
    }
    return limit
  }
}

/** The first line of an item that is more than a comment. */
function textOf({ spans }: BlockRecord): ClassifiedSpan | undefined {
  return spans.find(({ kind: form }) => form !== 'note')
}
