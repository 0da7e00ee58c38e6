import type { Span } from '../../base/source/span.ts'
import { readPieces } from '../inline/segments.ts'
import { readScalar } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import type { Member, PairItem } from '../model/member.ts'
import { type Entry, type Key, listOf, type Origin } from '../model/value-node.ts'
import { mapOf } from './map.ts'

/** The owner of a body: its name, if it has one, and the value that an item has beside its body. */
export interface Owner {
  span: Span
  key?: Key | undefined
  value?: Origin | undefined
}

/** A body's members, sorted by where they go. */
interface Contents {
  entries: Entry[]
  codes: Origin[]
  list: List | undefined
}

interface List {
  first: Span
  /** How many entries stand before it. */
  place: number
  elements: Origin[]
  columns: Key[]
}

/** The value of a body, or nothing if it holds no data. */
export function bodyValue(context: Context, members: readonly Member[], owner: Owner): Origin | undefined {
  const { span, key, value } = owner
  const [first] = members
  if (!first) return undefined
  //     | a |     A long table is not copied row by row.
  //     | - |
  if (first.kind === 'table' && members.length === 1 && !value)
    return { ...first.origin, start: span.start, end: span.end }

  //     - a: 1     Most bodies are no more than this.
  //     - b: 2
  if (!value && members.every(hasEntry)) return mapOf(context, members.map(entryOf), span, key?.name)

  const { entries, codes, list } = sort(context, members)
  //     - a
  //     - b
  const own = list ? listValue(list, owner) : value
  //     ```
  //     text
  //     ```
  if (entries.length === 0) return own ?? fencedValue(context, codes, span)
  //     ## mirrors        Beside entries, a list or a value goes under its owner's name.
  //     timeout: 5
  //     - a
  if (own && key) entries.splice(list?.place ?? 0, 0, { key, origin: own })
  else if (list) context.reporter.report('unnamed-list', list.first)
  return mapOf(context, entries, span, key?.name)
}

function hasEntry(member: Member): member is Extract<Member, { entry: Entry }> {
  return member.kind === 'pair-item' || member.kind === 'named-item' || member.kind === 'entry'
}

function entryOf({ entry }: { entry: Entry }): Entry {
  return entry
}

function sort(context: Context, members: readonly Member[]): Contents {
  const hasMapItems = members.some(({ kind }) => kind === 'map-item')
  const itemsAreElements = hasMapItems || members.some(({ kind }) => kind === 'element')
  if (itemsAreElements) context.roles?.lists.push(members)
  const contents: Contents = { entries: [], codes: [], list: undefined }
  const listFrom = (first: Span): List => {
    contents.list ??= { first, place: contents.entries.length, elements: [], columns: [] }
    return contents.list
  }
  const addElement = (origin: Origin): void => void listFrom(origin).elements.push(origin)

  for (const member of members) {
    if (member.kind === 'code') contents.codes.push(member.origin)
    else if (member.kind === 'table') addRows(listFrom(member.origin), member.origin)
    else if (!hasEntry(member)) addElement(member.origin)
    else if (member.kind === 'entry' || !itemsAreElements) contents.entries.push(member.entry)
    else if (member.kind === 'pair-item' && !hasMapItems) addElement(wholeText(context, member))
    else addElement(mapOf(context, [member.entry], member.entry.key))
  }
  return contents
}

function addRows(list: List, table: Origin): void {
  for (const row of table.elements ?? []) list.elements.push(row)
  for (const column of table.columns ?? []) list.columns.push(column)
}

/** Among plain items, a pair is no pair. */
function wholeText(context: Context, item: PairItem): Origin {
  const value = readScalar(context, item.wrapped ?? readPieces(context, item, 'line'))
  context.roles?.settle(item, { form: 'element', key: undefined, value })
  return value
}

/** An item's own value is the first of the elements under it. */
function listValue({ elements, columns }: List, { span, value }: Owner): Origin {
  const list = listOf(value ? [value, ...elements] : elements, span)
  list.columns = columns
  return list
}

function fencedValue({ roles }: Context, codes: Origin[], span: Span): Origin | undefined {
  for (const code of codes) roles?.addApart('code', { start: code.start, end: code.fenceEnd ?? code.end }, code)
  return codes.length > 1 ? listOf(codes, span) : codes[0]
}
