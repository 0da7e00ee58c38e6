import type { Span } from '../../base/source/span.ts'

/**
 * The block tokens that the tree builder reads, under micromark's names. micromark has no token for a whole list
 * item: `listItem` is derived from its prefixes, and spans the marker.
 */
export type BlockType = 'listItem' | LeafType
export type LeafType = (typeof LEAF_TYPES)[number]

/** The tree builder reads only the exit event of these types, so no enter event is emitted. */
export const LEAF_TYPES = [
  'atxHeading',
  'codeFenced',
  'codeFencedFence',
  'codeIndented',
  'htmlFlow',
  'paragraph',
  'setextHeading',
  'table',
  'tableRow',
  'thematicBreak',
] as const

export interface BlockEvent extends Span {
  kind: 'enter' | 'exit'
  type: BlockType
  /** In a `tableRow`, these are the offsets of its `tableCellDivider` tokens. */
  dividers?: number[]
}

export const INLINE_TYPES = [
  'autolink',
  'characterEscape',
  'characterReference',
  'codeText',
  'emphasis',
  'htmlText',
  'image',
  'label',
  'link',
  'strikethrough',
  'strong',
] as const

export type InlineType = (typeof INLINE_TYPES)[number]

/** Inline tokens come in the order in which micromark enters them, so a token precedes those inside it. */
export interface InlineToken extends Span {
  type: InlineType
}
