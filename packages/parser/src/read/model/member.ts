import type { Span } from '../../base/source/span.ts'
import type { InlineSegment } from './inline-segment.ts'
import type { Entry, ValueNode } from './value-node.ts'

/** One part of the body of a file, a section or an item. What a list item becomes depends on its siblings. */
export type Member =
  /** A pair in a paragraph, or a subsection. It is always an entry. */
  | { kind: 'entry'; entry: Entry }
  | PairItem
  /** A checkbox, or an item with data under it. It becomes an entry, or a map with one entry. */
  | { kind: 'named-item'; entry: Entry }
  /** A value without a key. A `map-item` is an item with more pairs under its first one. */
  | { kind: 'element' | 'map-item' | 'table' | 'code'; node: ValueNode }

/**
 * An item that holds only a pair. It becomes an entry, a map with one entry, or a string of its whole text. It is read as
 * an entry right away, because that is the most common case.
 */
export interface PairItem extends Span {
  kind: 'pair-item'
  entry: Entry
  /** The segments of the whole text, if the text differs from the source in its span. */
  wrapped: InlineSegment[] | undefined
}
