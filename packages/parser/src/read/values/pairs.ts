import type { Span } from '../../base/source/span.ts'
import { joinSegments, notesOf, readKey, readScalar } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair } from '../model/inline-segment.ts'
import type { Entry, Key, ValueNode } from '../model/value-node.ts'

export function hasValue(pair: Pair): boolean {
  return joinSegments(pair.value) !== ''
}

/** Reads a pair's key. Its notes are the pair's own italics, followed by `quotes`. */
export function pairKey(context: ReadContext, pair: Pair, quotes?: readonly Span[]): Key {
  const key = readKey(context, pair.key)
  const notes = notesOf(pair.value)
  if (notes.length > 0 || quotes) key.notes = [...key.notes, ...notes, ...(quotes ?? [])]
  context.spanIndex?.reclassify(pair.line, { key })
  return key
}

export function pairValue(context: ReadContext, pair: Pair): ValueNode {
  const value = readScalar(context, pair.value)
  context.spanIndex?.reclassify(pair.line, { value })
  return value
}

export function pairEntry(context: ReadContext, pair: Pair, quotes?: readonly Span[]): Entry {
  return { key: pairKey(context, pair, quotes), node: pairValue(context, pair) }
}
