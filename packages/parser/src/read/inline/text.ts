import { type Span, trimSpan } from '../../base/source/span.ts'
import type { Context } from '../model/context.ts'
import { hasPiece, isComment, isExact, type Piece, piece } from '../model/inline-segment.ts'
import { type Key, NO_NOTES, type Origin } from '../model/value-node.ts'
import { camelCase } from './camel-case.ts'
import { readPieces } from './segments.ts'
import { convert } from './typed.ts'

/** The text of some pieces: trimmed, without comments, and with one space where a comment had any round it. */
export function joinPieces(pieces: readonly Piece[]): string {
  if (pieces.length === 1 && pieces[0]?.kind === 'text') return pieces[0].text.trim()
  let joined = ''
  let space = ''
  let collapse = false
  for (const next of pieces) {
    if (isComment(next) || next.kind === 'wrap') {
      collapse = true
      if (next.kind === 'wrap') space = ' '
      continue
    }
    const text = next.kind === 'text' ? next.text.trim() : next.text
    if (text === '') {
      space += next.text
      continue
    }
    const lead = next.text.indexOf(text)
    space += next.text.slice(0, lead)
    joined += (joined === '' ? '' : collapse && space !== '' ? ' ' : space) + text
    space = next.text.slice(lead + text.length)
    collapse = false
  }
  return joined
}

/** In a key a link is its text, and an image is dropped. */
export function keyPieces(context: Context, pieces: Piece[]): Piece[] {
  if (!hasPiece(pieces, 'link') && !hasPiece(pieces, 'image')) return pieces
  return pieces.flatMap((next) => {
    if (next.kind === 'link') return keyPieces(context, readPieces(context, next, 'key'))
    return next.kind === 'image' ? piece('wrap', next.start, next.end) : next
  })
}

/** Makes a key of pieces that `keyPieces` has prepared. */
export function readKey(context: Context, pieces: readonly Piece[], notes = notesOf(pieces)): Key {
  const text = joinPieces(pieces)
  const name = context.format.keys === 'camel' && !hasPiece(pieces, 'code') ? camelCase(text) : text
  const { start, end } = spanOf(context, pieces)
  return context.roles ? { name, start, end, notes, pieces } : { name, start, end, notes }
}

/** Makes a value of some pieces. With `typed` off it is a string whatever the options say. */
export function readScalar(
  context: Context,
  pieces: readonly Piece[],
  typed = context.format.values !== 'string',
): Origin {
  const { start, end } = spanOf(context, pieces)
  const value = joinPieces(pieces)
  const origin = context.roles ? { start, end, value, pieces } : { start, end, value }
  return typed && isConvertible(pieces) ? convert(origin, context.format.values) : origin
}

export function isConvertible(pieces: readonly Piece[]): boolean {
  return !pieces.some(isExact)
}

/** The text of the italic comments. Struck text and HTML comments often hold old values, so they describe nothing. */
export function notesOf(pieces: readonly Piece[]): readonly Span[] {
  if (!hasPiece(pieces, 'italic')) return NO_NOTES
  return pieces.filter(({ kind }) => kind === 'italic').map(({ start, end }) => ({ start: start + 1, end: end - 1 }))
}

/** From the first to the last character that is neither white space nor a comment. */
function spanOf({ text }: Context, pieces: readonly Piece[]): Span {
  const only = pieces.length === 1 ? pieces[0] : undefined
  if (only) return trimSpan(text, only.start, only.end)
  const shown = pieces.filter((next) => next.text.trim() !== '' || isExact(next))
  const start = (shown[0] ?? pieces[0])?.start ?? 0
  return trimSpan(text, start, shown.at(-1)?.end ?? start)
}
