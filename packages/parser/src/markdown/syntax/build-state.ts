import type { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Span } from '../../base/source/span.ts'
import { append } from './leaves.ts'
import type { Block, Item, Line, Neighbour, Table } from './tree.ts'

/** What the tree builder remembers between events. */
export interface BuildState {
  text: string
  /** The text that the tokenizer reads. See `maskBlockMarkers`. */
  masked: string
  reporter: Reporter
  /** The top-level blocks that are not emitted yet. */
  root: Block[]
  /**
   * The items that micromark has open. When an unindented line leaves an item, that item is replaced by the one that
   * the line belongs to, or by `undefined` for the top level.
   */
  openItems: (Item | undefined)[]
  /** The offset at which a block starts if it is directly under the last quote. */
  underQuote: number
  /** The table that is being read. */
  table: Table | undefined
  /** The runs of lines in that table that are not rows. */
  strayLines: Line[][]
  /** The fences of the fenced block that is being read. */
  fences: Span[]
  /** Every fenced block so far. */
  fencedBlocks: Span[]
}

export function addBlock(state: BuildState, block: Block): void {
  const item = state.openItems.at(-1)
  if (item) item.blocks = append(item.blocks, block)
  else state.root.push(block)
}

export function quoteAbove(state: BuildState, span: Span): Neighbour | undefined {
  return span.start === state.underQuote ? 'quote' : undefined
}
