import type { Span } from '../../base/source/span.ts'
import { append } from '../../markdown/syntax/leaves.ts'
import type { Block, Line } from '../../markdown/syntax/tree.ts'
import type { Pair, ReadLine } from './inline-segment.ts'
import type { Member } from './member.ts'
import type { TableRecord } from './setting.ts'
import type { Key, ValueNode } from './value-node.ts'

export type Role = 'data' | 'comment' | 'prose' | 'ignored'

/** The role of each form that text can take. */
export const ROLES = {
  heading: 'data',
  pair: 'data',
  /** An item's text as a key: a checkbox's, or one with data under it. */
  name: 'data',
  element: 'data',
  /** More of the text above. */
  wrap: 'data',
  header: 'data',
  /** Under an empty corner it has a key, which is read from its first cell. */
  row: 'data',
  cell: 'data',
  /** A fenced block that is a value. */
  code: 'data',
  /** A section's Markdown as one string. */
  text: 'data',
  /** The header of a settings table, and each row that is read. */
  columns: 'data',
  setting: 'data',
  /** A row of one that is not read or, with `settings=only`, another table. */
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

/** A block as the readers met it. */
export interface BlockRecord {
  block: Block
  previous: Block | undefined
  isNested: boolean
  /** Its own, and not those of the blocks inside it. */
  spans: ClassifiedSpan[]
}

/** A line, a cell or a block, and what it became. */
export interface ClassifiedSpan extends Span {
  kind: SpanKind
  record: BlockRecord | undefined
  /** Of a line in a paragraph: itself, the line that Markdown joins it to, and its two sides if it has a colon. */
  line?: ReadLine | undefined
  above?: Line | undefined
  pair?: Pair | undefined
  /** The key and the scalar that were read from it. */
  key?: Key | undefined
  value?: ValueNode | undefined
}

/** The record of what each stretch of a file became. Advice, `explain`, edits and the editor all read it. */
export class SpanIndex {
  readonly blocks: BlockRecord[] = []
  readonly spans: ClassifiedSpan[] = []
  /** The members of each body that is a list. */
  readonly lists: (readonly Member[])[] = []
  /** With `settings` on, every table. */
  readonly tables: TableRecord[] = []
  readonly #byStart = new Map<number, ClassifiedSpan>()

  addBlock(block: Block, previous: Block | undefined, isNested: boolean): void {
    this.blocks.push({ block, previous, isNested, spans: [] })
  }

  /** Records a stretch of the block that was visited last. */
  add(form: SpanKind, { start, end }: Span, { line, above, pair, key, value }: Partial<ClassifiedSpan> = {}): void {
    const visit = this.blocks.at(-1)
    const classified = { kind: form, start, end, record: visit, line, above, pair, key, value }
    if (visit) visit.spans = append(visit.spans, classified)
    this.spans.push(classified)
    if (line) this.#byStart.set(start, classified)
  }

  /** Records a stretch whose role does not follow from its own block. */
  addDetached(form: SpanKind, { start, end }: Span, value?: ValueNode): void {
    this.spans.push({ kind: form, start, end, record: undefined, value })
  }

  /** Says what a recorded line turned out to be, which the lines after it may decide. */
  reclassify({ start }: Span, outcome: Pick<Partial<ClassifiedSpan>, 'kind' | 'key' | 'value'>): void {
    const classified = this.at(start)
    if (classified) Object.assign(classified, outcome)
  }

  /** The paragraph's line that starts at an offset. */
  at(start: number): ClassifiedSpan | undefined {
    return this.#byStart.get(start)
  }
}
