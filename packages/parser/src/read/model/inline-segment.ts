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
export type PieceKind =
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
export interface Piece extends Span {
  kind: PieceKind
  text: string
}

/** A line with its inline text read. Where markup rightly runs over a line end, it is several lines of the file. */
export interface ReadLine extends Line {
  pieces: Piece[]
}

/** A line's pieces on each side of its separator. Whether it becomes an entry depends on where it stands. */
export interface Pair {
  key: Piece[]
  value: Piece[]
  /** The separator's offset. */
  colon: number
  line: ReadLine
}

export function piece(kind: PieceKind, start: number, end: number, text = ''): Piece {
  return { kind, start, end, text }
}

export function isComment({ kind }: Piece): boolean {
  return kind === 'italic' || kind === 'struck' || kind === 'comment'
}

export function isExact({ kind }: Piece): boolean {
  return kind === 'code' || kind === 'escape' || kind === 'reference'
}

export function hasPiece(pieces: readonly Piece[], kind: PieceKind): boolean {
  for (const next of pieces) if (next.kind === kind) return true
  return false
}
