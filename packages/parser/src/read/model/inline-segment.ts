import type { Span } from '../../base/source/span.ts'
import type { Line } from '../../markdown/syntax/tree.ts'

/**
 * Inline text is read into pieces, and keys and values are both made from them.
 *
 * - `text` is as typed. Only here can a separator lie.
 * - `code`, `escape` and `reference` are exact: never trimmed, and never converted.
 * - `opaque` is an HTML tag or an autolink's address; `link` and `image` are as typed too, except in a key.
 * - `italic`, `struck` and `comment` (HTML) are comments. `wrap` is the space between two lines.
 * - `suspect` has no text: it marks markup that is kept as typed.
 */
export type SegmentKind =
  | 'text'
  | 'code'
  | 'escape'
  | 'reference'
  | 'opaque'
  | 'link'
  | 'image'
  | 'italic'
  | 'struck'
  | 'comment'
  | 'wrap'
  | 'suspect'

/** The span of a link is its label's. */
export interface InlineSegment extends Span {
  kind: SegmentKind
  text: string
}

/** A line with its inline text read. Where markup rightly runs over a line end, it is several lines of the file. */
export interface ReadLine extends Line {
  segments: InlineSegment[]
}

/** A line's pieces on each side of its separator. Whether it becomes an entry depends on where it stands. */
export interface Pair {
  key: InlineSegment[]
  value: InlineSegment[]
  /** The separator's offset. */
  colon: number
  line: ReadLine
}

export function segment(kind: SegmentKind, start: number, end: number, text = ''): InlineSegment {
  return { kind, start, end, text }
}

export function isComment({ kind }: InlineSegment): boolean {
  return kind === 'italic' || kind === 'struck' || kind === 'comment'
}

export function isExact({ kind }: InlineSegment): boolean {
  return kind === 'code' || kind === 'escape' || kind === 'reference'
}

export function hasSegment(segments: readonly InlineSegment[], kind: SegmentKind): boolean {
  for (const next of segments) if (next.kind === kind) return true
  return false
}
