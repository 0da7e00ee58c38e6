import { lineEnd, lineStart, type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Heading, Item, Table } from '../../markdown/syntax/tree.ts'
import type { Document } from './source-file.ts'
import type { Passage, Visit } from './span-index.ts'
import type { Key, Origin } from './value-node.ts'

/** How a value stands in the text. */
export type Spot =
  | { kind: 'root' }
  | { kind: 'section'; heading: Heading }
  /** `passage` is the item's text, if it has any. */
  | { kind: 'item'; item: Item; visit: Visit; passage: Passage | undefined }
  /** A pair in a paragraph, or among an item's several. */
  | { kind: 'line'; passage: Passage }
  | { kind: 'row'; table: Table; row: Span }
  | { kind: 'cell'; table: Table; row: Span }
  /** One of several fenced blocks. */
  | { kind: 'fence' }
  /** The value or list that its owner has beside its entries. */
  | { kind: 'own' }

/** A value in its place. */
export interface Node {
  origin: Origin
  key: Key | undefined
  parent: Node | undefined
  spot: Spot
}

/** Finds where the values of a document stand, and how far they reach. */
export class Layout {
  readonly text: string
  readonly document: Document
  readonly root: Node
  readonly visits: readonly Visit[]
  readonly #byKey = new Map<number, Passage>()
  readonly #rows = new Map<number, Passage>()
  /** The index of each heading's visit. */
  readonly #headings = new Map<Heading, number>()
  readonly #items: { item: Item; visit: Visit }[] = []

  constructor(document: Document) {
    this.text = document.reporter.lines.text
    this.document = document
    this.root = { origin: document.root, key: undefined, parent: undefined, spot: { kind: 'root' } }
    this.visits = document.roles?.visits ?? []
    for (const passage of document.roles?.passages ?? []) {
      if (passage.key) this.#byKey.set(passage.key.start, passage)
      if (passage.form === 'row') this.#rows.set(passage.start, passage)
    }
    for (const [index, visit] of this.visits.entries()) {
      if (visit.block.type === 'item') this.#items.push({ item: visit.block, visit })
      else if (visit.block.type === 'heading') this.#headings.set(visit.block, index)
    }
  }

  childrenOf(parent: Node): Node[] {
    const { entries = [], elements } = parent.origin
    if (elements)
      return elements.map((origin) => ({ origin, key: undefined, parent, spot: this.#elementSpot(parent, origin) }))
    return entries.map(({ key, origin }) => ({ origin, key, parent, spot: this.#entrySpot(parent, key) }))
  }

  passageOf(key: Key | undefined): Passage | undefined {
    return key && this.#byKey.get(key.start)
  }

  /** A value's text with its key and all that stands under it. */
  extentOf(node: Node): Span {
    const { spot, origin } = node
    switch (spot.kind) {
      case 'root':
        return trimSpan(this.text, 0, this.text.length)
      case 'section':
        return trimSpan(this.text, lineStart(this.text, spot.heading.start), this.#sectionEnd(node, spot.heading))
      case 'item':
        return extentOf(spot.item)
      case 'row':
        return spot.row
      case 'line':
        return {
          start: this.lineStartOf(spot.passage),
          end: Math.max(this.textEndOf(spot.passage), this.bodyOf(node)?.end ?? 0),
        }
      default:
        return this.bodyOf(node) ?? origin
    }
  }

  /** The blocks that hold a value, unless it is text on its key's line. */
  bodyOf(node: Node): Span | undefined {
    const { origin } = node
    if (origin.fenceEnd !== undefined) return { start: origin.start, end: origin.fenceEnd }
    const children = this.childrenOf(node)
    const tables = [
      ...(origin.columns ?? []).map((key) => this.passageOf(key)?.visit?.block),
      ...children.map(({ spot }) => (spot.kind === 'row' ? spot.table : undefined)),
    ]
    const ends = [children[0], children.at(-1)].flatMap((child) => (child ? this.extentOf(child) : []))
    const spans = [...ends, ...[...new Set(tables)].flatMap((table) => (table ? extentOf(table) : []))]
    return spans.length === 0
      ? undefined
      : spans.reduce((all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }))
  }

  /** Where a passage starts, with its checkbox. */
  lineStartOf({ start, value }: Passage): number {
    return value?.isCheckbox ? value.start : start
  }

  /** Where a line's text ends, with the lines that wrap it. */
  textEndOf(passage: Passage): number {
    const lines = passage.visit?.passages ?? []
    let last = lines.indexOf(passage)
    while (lines[last + 1]?.form === 'wrap') last++
    return lineEnd(this.text, (lines[last] ?? passage).end)
  }

  #entrySpot(parent: Node, key: Key): Spot {
    const passage = this.passageOf(key)
    const visit = passage?.visit
    const [row] = key.setting?.rows ?? []
    if (row && !passage) return { kind: 'row', table: row.table, row }
    if (key.start === parent.key?.start || !passage || !visit) return { kind: 'own' }
    const { block } = visit
    if (block.type === 'heading') return { kind: 'section', heading: block }
    if (block.type === 'table')
      return passage.form === 'row'
        ? { kind: 'row', table: block, row: passage }
        : { kind: 'cell', table: block, row: parent.origin }
    const isInParent = parent.spot.kind === 'item' && parent.spot.item === block
    return block.type === 'item' && !isInParent && textOf(visit) === passage
      ? { kind: 'item', item: block, visit, passage }
      : { kind: 'line', passage }
  }

  #elementSpot(parent: Node, origin: Origin): Spot {
    const row = origin.entries && this.#rows.get(origin.start)
    if (row?.visit?.block.type === 'table') return { kind: 'row', table: row.visit.block, row }
    const found = this.#lastItemFrom(origin.start)
    const isOwners =
      !found ||
      found.item.start < parent.origin.start ||
      (parent.spot.kind === 'item' && parent.spot.item === found.item)
    if (!isOwners && origin.start <= extentOf(found.item).end)
      return { kind: 'item', ...found, passage: textOf(found.visit) }
    return { kind: origin.fenceEnd === undefined ? 'own' : 'fence' }
  }

  /** The last item that starts at or before an offset. */
  #lastItemFrom(offset: number): { item: Item; visit: Visit } | undefined {
    let low = 0
    let high = this.#items.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((this.#items[middle]?.item.start ?? 0) <= offset) low = middle + 1
      else high = middle
    }
    return this.#items[low - 1]
  }

  #sectionEnd(node: Node, heading: Heading): number {
    let owner = node.parent
    while (owner && owner.spot.kind !== 'item') owner = owner.parent
    const limit = owner ? this.extentOf(owner).end : this.text.length
    const from = this.#headings.get(heading) ?? 0
    for (let at = from + 1; at < this.visits.length; at++) {
      const { block, isNested, passages } = this.visits[at] as Visit
      if (
        block.type === 'heading' &&
        block.level <= heading.level &&
        passages.length > 0 &&
        isNested === (owner !== undefined)
      )
        return Math.min(limit, lineStart(this.text, block.start))
    }
    return limit
  }
}

/** The first line of an item that is more than a comment. */
function textOf({ passages }: Visit): Passage | undefined {
  return passages.find(({ form }) => form !== 'note')
}
