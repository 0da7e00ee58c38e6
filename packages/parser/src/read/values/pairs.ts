import type { Span } from '../../base/source/span.ts'
import { joinPieces, notesOf, readKey, readScalar } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import type { Pair } from '../model/inline-segment.ts'
import type { Entry, Key, Origin } from '../model/value-node.ts'

export function hasValue(pair: Pair): boolean {
  return joinPieces(pair.value) !== ''
}

/** `quotes` describe the pair, as its own italics do. */
export function pairKey(context: Context, pair: Pair, quotes?: readonly Span[]): Key {
  const key = readKey(context, pair.key)
  const notes = notesOf(pair.value)
  if (notes.length > 0 || quotes) key.notes = [...key.notes, ...notes, ...(quotes ?? [])]
  context.roles?.settle(pair.line, { key })
  return key
}

export function pairValue(context: Context, pair: Pair): Origin {
  const value = readScalar(context, pair.value)
  context.roles?.settle(pair.line, { value })
  return value
}

export function pairEntry(context: Context, pair: Pair, quotes?: readonly Span[]): Entry {
  return { key: pairKey(context, pair, quotes), origin: pairValue(context, pair) }
}
