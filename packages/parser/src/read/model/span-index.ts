import type { Span } from '../../base/source/span.ts'
import { append } from '../../markdown/syntax/leaves.ts'
import type { Block, Heading, Line } from '../../markdown/syntax/tree.ts'
import type { Pair, ReadLine } from './inline-segment.ts'
import type { Member } from './member.ts'
import type { TableRecord } from './setting.ts'
import type { Key, ValueNode } from './value-node.ts'

export type Role = 'data' | 'comment' | 'prose' | 'ignored'

/** The role of each kind of span. */
export const ROLES = {
  heading: 'data',
  pair: 'data',
  /** The text of an item that is used as a key, because the item is a checkbox or has data under it. */
  name: 'data',
  element: 'data',
  /** A line that continues the text above it. */
  wrap: 'data',
  header: 'data',
  /** A table row. If the table's first header is empty, the row's first cell is its key. */
  row: 'data',
  cell: 'data',
  /** A fenced block that is a value. */
  code: 'data',
  /** A section's Markdown as one string. */
  text: 'data',
  /** The header of a settings table, and each row that is read. */
  columns: 'data',
  setting: 'data',
  /** A row of a settings table that is not read or, with `settings=only`, any other table. */
  unread: 'ignored',
  /** A line that holds nothing but comments. */
  note: 'comment',
  /** A block that a comment has switched off. */
  off: 'comment',
  prose: 'prose',
  title: 'ignored',
  'indented-pair': 'ignored',
  /** A line that is an error in Markdown's block structure. */
  misplaced: 'ignored',
} as const satisfies Record<string, Role>

export type SpanKind = keyof typeof ROLES

/** A block, with the context in which it was read. */
export interface BlockRecord {
  block: Block
  previous: Block | undefined
  isNested: boolean
  /** The block's own spans, without those of the blocks inside it. */
  spans: ClassifiedSpan[]
}

/** A line, a cell or a block, and what it became. */
export interface ClassifiedSpan extends Span {
  kind: SpanKind
  record: BlockRecord | undefined
  /** For a line in a paragraph, these are the line, the line that Markdown joins it to, and its two sides if it has a colon. */
  line?: ReadLine | undefined
  above?: Line | undefined
  pair?: Pair | undefined
  /** The key and the scalar that were read from it. */
  key?: Key | undefined
  value?: ValueNode | undefined
}

/** Records what each part of a file became. Lint rules, `explain`, edits and the editor all read it. */
export class SpanIndex {
  readonly blocks: BlockRecord[] = []
  readonly spans: ClassifiedSpan[] = []
  /** The members of each body that is a list. */
  readonly lists: (readonly Member[])[] = []
  /** Every table of the file, if it has the `settings` option. */
  readonly tables: TableRecord[] = []
  /** With `settings=only`, headings are not read, so they are listed here instead of in `blocks`. */
  readonly unreadHeadings: Heading[] = []
  readonly #byStart = new Map<number, ClassifiedSpan>()

  addBlock(block: Block, previous: Block | undefined, isNested: boolean): void {
    this.blocks.push({ block, previous, isNested, spans: [] })
  }

  /** Records a span of the block that was added last. */
  add(kind: SpanKind, { start, end }: Span, details: Partial<ClassifiedSpan> = {}): void {
    const { line, above, pair, key, value } = details
    const record = this.blocks.at(-1)
    const classified = { kind, start, end, record, line, above, pair, key, value }
    if (record) record.spans = append(record.spans, classified)
    this.spans.push(classified)
    if (line) this.#byStart.set(start, classified)
  }

  /** Records a span whose role does not follow from its own block. */
  addDetached(kind: SpanKind, { start, end }: Span, value?: ValueNode): void {
    this.spans.push({ kind, start, end, record: undefined, value })
  }

  /** Updates a recorded line, because the lines after it can change what it means. */
  reclassify({ start }: Span, outcome: Pick<Partial<ClassifiedSpan>, 'kind' | 'key' | 'value'>): void {
    const classified = this.at(start)
    if (classified) Object.assign(classified, outcome)
  }

  /** Returns the line of a paragraph that starts at an offset. */
  at(start: number): ClassifiedSpan | undefined {
    return this.#byStart.get(start)
  }
}
