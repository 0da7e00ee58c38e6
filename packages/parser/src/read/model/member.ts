import type { Span } from '../../base/source/span.ts'
import type { InlineSegment } from './inline-segment.ts'
import type { Entry, ValueNode } from './value-node.ts'

/** One thing that a body holds. What a list item becomes depends on the items beside it. */
export type Member =
  /** A paragraph's pair or a subsection: always an entry. */
  | { kind: 'entry'; entry: Entry }
  | PairItem
  /** A checkbox, or an item with data under it: an entry, or a one-entry map. */
  | { kind: 'named-item'; entry: Entry }
  /** A `map-item` has more pairs under its first. */
  | { kind: 'element' | 'map-item' | 'table' | 'code'; node: ValueNode }

/**
 * An item that is a pair and no more: an entry, a one-entry map, or its whole text. It is read as an entry at once,
 * as most are one.
 */
export interface PairItem extends Span {
  kind: 'pair-item'
  entry: Entry
  /** The pieces of a text that is more than its span. */
  wrapped: InlineSegment[] | undefined
}
