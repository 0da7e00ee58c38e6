import type { Span } from '../../base/source/span.ts'

/** A line of text without the white space around it. `column` is where it starts, from 0 and with tabs expanded. */
export interface Line extends Span {
  column: number
}

/** The kind of block directly above a block, in cases where CommonMark would join the two. */
export type Neighbour = 'quote' | 'item' | 'table'

export interface Paragraph {
  type: 'paragraph'
  lines: Line[]
  follows: Neighbour | undefined
  /** The level of the heading that `===` or `---` below it makes in Markdown. */
  underline: 1 | 2 | undefined
}

/** The span is the heading's text. */
export interface Heading extends Span {
  type: 'heading'
  level: number
}

/** The span is the marker. */
export interface Item extends Span {
  type: 'item'
  column: number
  blocks: Block[]
  /** Whether Markdown takes the text after the marker for a quote, heading, rule, HTML block or empty bullet. */
  textLooksLikeBlock: boolean
}

export interface Row extends Span {
  /** The offsets of the pipes. `cellsOf` gives the cells. */
  dividers: readonly number[]
}

export interface Table {
  type: 'table'
  header: Row
  rows: Row[]
  /** The end of the last row, or of the delimiter row if the table has no rows. */
  end: number
  follows: Neighbour | undefined
}

/** The span is the opening fence. */
export interface Code extends Span {
  type: 'code'
  content: string
  fenceEnd: number
}

/** A block that never holds data. A quote is a run of lines that start with `>`. */
export interface Aside extends Span {
  type: 'quote' | 'html' | 'indented' | 'rule'
}

/** Lists have no node: the items in one body are one list, whatever lies between them. */
export type Block = Paragraph | Heading | Item | Table | Code | Aside
