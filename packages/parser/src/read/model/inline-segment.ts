import type { Span } from '../../base/source/span.ts'
import type { Line } from '../../markdown/syntax/tree.ts'

/**
 * Inline text is split into segments, from which both keys and values are built.
 *
 * - `text` is kept as written. It is the only kind that can contain a separator.
 * - `code`, `escape` and `reference` are exact: they are never trimmed or converted.
 * - `opaque` is an HTML tag or an autolink's address; `link` and `image` are kept as written too, except in a key.
 * - `italic`, `struck` and `comment` (HTML) are comments. `wrap` is the space between two lines.
 * - `suspect` has no text: it marks markup that is kept as written.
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

/** A run of inline text. The span of a link covers only its label. */
export interface InlineSegment extends Span {
  kind: SegmentKind
  text: string
}

/** A line split into segments. It covers several lines of the file if valid markup continues over a line break. */
export interface ReadLine extends Line {
  segments: InlineSegment[]
}

/** The segments on each side of a line's separator. Whether they become an entry depends on where the line is. */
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
  for (const next of segments) {
    if (next.kind === kind) return true
  }
  return false
}
