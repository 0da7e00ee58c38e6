import { type Piece, readPieces } from '../inline/pieces.ts'
import { readScalar } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import { type Entry, type Key, listOf, type Origin } from '../model/origin.ts'
import { isWhitespace, type Span } from '../source/span.ts'
import { mapOf } from './map.ts'

/** One thing that a body holds. What a list item becomes depends on the items beside it. */
export type Part =
  /** A paragraph's pair or a subsection: always an entry. */
  | { kind: 'entry'; entry: Entry }
  | PairItem
  /** A checkbox, or an item with data under it: an entry, or a one-entry map. */
  | { kind: 'keyed'; entry: Entry }
  | { kind: 'element' | 'record' | 'table' | 'code'; origin: Origin }

/**
 * An item that is a pair and no more: an entry, a one-entry map, or its whole text. It is read as an entry at once,
 * so that a long list does not keep every line's pieces.
 */
interface PairItem extends Span {
  kind: 'pair'
  entry: Entry
  /** The pieces of a text that is more than its span. */
  wrapped: Piece[] | undefined
  /** The reporter's counts before and after the entry was read. */
  reportsFrom: number
  reportsTo: number
}

/** The owner of a body: its name, if it has one, and the value that an item has beside its body. */
export interface Owner {
  span: Span
  key?: Key | undefined
  value?: Origin | undefined
}

/** The value of a body, or nothing if it holds no data. */
export function bodyValue(context: Context, parts: readonly Part[], owner: Owner): Origin | undefined {
  if (parts.length === 0) return undefined
  const { span, key, value } = owner
  const only = parts.length === 1 && !value ? parts[0] : undefined
  // A long table is not copied row by row.
  if (only?.kind === 'table') return { ...only.origin, start: span.start, end: span.end }
  const hasRecords = parts.some(({ kind }) => kind === 'record')
  const isList = hasRecords || parts.some(({ kind }) => kind === 'element')
  if (isList) reportMix(context, parts, hasRecords)

  const entries: Entry[] = []
  const elements: Origin[] = value ? [value] : []
  const codes: Origin[] = []
  const columns: Key[] = []
  /** The first thing that makes a list, and how many entries stand before it. */
  let listStart: Span | undefined
  let listPlace = 0
  for (const part of parts) {
    const read = readPart(context, part, isList, hasRecords)
    if ('key' in read) entries.push(read)
    else if (part.kind === 'code') codes.push(read)
    else {
      if (!listStart) [listStart, listPlace] = [read, entries.length]
      if (part.kind !== 'table') elements.push(read)
      else {
        for (const row of read.elements ?? []) elements.push(row)
        for (const column of read.columns ?? []) columns.push(column)
      }
    }
  }

  const list = listStart && listOf(elements, span)
  if (list) list.columns = columns
  if (entries.length === 0 && !list && !value) for (const code of codes) checkPadding(context, code)
  if (entries.length === 0) return list ?? value ?? (codes.length > 1 ? listOf(codes, span) : codes[0])
  const own = list ?? value
  if (own && key) entries.splice(listPlace, 0, { key, origin: own })
  else if (listStart) context.reporter.report('unnamed-list', listStart)
  return mapOf(context, entries, span, key?.name)
}

function readPart(context: Context, part: Part, isList: boolean, hasRecords: boolean): Entry | Origin {
  if (part.kind === 'entry') return part.entry
  if (part.kind !== 'pair' && part.kind !== 'keyed') return part.origin
  if (!isList) return part.entry
  if (part.kind === 'keyed' || hasRecords) return mapOf(context, [part.entry], part.entry.key)
  context.reporter.retract(part.reportsFrom, part.reportsTo)
  return readScalar(context, part.wrapped ?? readPieces(context, part, 'line'))
}

/** A fenced value is exact. But if the fence's own line ends in spaces too, a tool has probably padded every line. */
function checkPadding({ text, reporter }: Context, { end, value }: Origin): void {
  if (!isWhitespace(text.charCodeAt(end - 1)) || !/\S[ \t]+(?:\n|$)/.test(String(value))) return
  const padded = /\S[ \t]+(?=\n|$)/g
  padded.lastIndex = end
  const found = padded.exec(text)
  if (found) reporter.report('trailing-space', { start: found.index + 1, end: padded.lastIndex })
}

function reportMix({ reporter }: Context, parts: readonly Part[], hasRecords: boolean): void {
  let pair: Span | undefined
  let table: Span | undefined
  for (const part of parts) {
    if (part.kind === 'pair') pair ??= part
    else if (part.kind === 'keyed') pair ??= part.entry.key
    else if (part.kind === 'table') table ??= part.origin
  }
  if (table) reporter.report('mixed-list', table, 'table')
  if (!pair || hasRecords) return
  // The odd one out is what needs mending: a stray plain item among pairs, or a stray pair among plain items.
  const elements = parts.flatMap((part) => (part.kind === 'element' ? part.origin : []))
  const pairs = parts.filter(({ kind }) => kind === 'pair' || kind === 'keyed')
  const stray = elements.length < pairs.length ? elements[0] : undefined
  reporter.report('mixed-list', stray ?? pair, stray ? 'element' : 'pair')
}
