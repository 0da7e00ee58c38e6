import type { Span } from '../../base/source/span.ts'
import { readSegments } from '../inline/segments.ts'
import { readScalar } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Member, PairItem } from '../model/member.ts'
import { type Entry, type Key, listNode, type ValueNode } from '../model/value-node.ts'
import { mapOf } from './map.ts'

/** The owner of a body: its name, if it has one, and the value that an item has beside its body. */
export interface Owner {
  span: Span
  key?: Key | undefined
  value?: ValueNode | undefined
}

/** A body's members, sorted by where they go. */
interface Contents {
  entries: Entry[]
  codes: ValueNode[]
  list: List | undefined
}

interface List {
  first: Span
  /** How many entries stand before it. */
  place: number
  elements: ValueNode[]
  columns: Key[]
}

/** The value of a body, or nothing if it holds no data. */
export function bodyValue(context: ReadContext, members: readonly Member[], owner: Owner): ValueNode | undefined {
  const { span, key, value } = owner
  const [first] = members
  if (!first) return undefined
  //     | a |     A long table is not copied row by row.
  //     | - |
  if (first.kind === 'table' && members.length === 1 && !value)
    return { ...first.node, start: span.start, end: span.end }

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
  if (own && key) entries.splice(list?.place ?? 0, 0, { key, node: own })
  else if (list) context.reporter.report('unnamed-list', list.first)
  return mapOf(context, entries, span, key?.name)
}

function hasEntry(member: Member): member is Extract<Member, { entry: Entry }> {
  return member.kind === 'pair-item' || member.kind === 'named-item' || member.kind === 'entry'
}

function entryOf({ entry }: { entry: Entry }): Entry {
  return entry
}

function sort(context: ReadContext, members: readonly Member[]): Contents {
  const hasMapItems = members.some(({ kind }) => kind === 'map-item')
  const itemsAreElements = hasMapItems || members.some(({ kind }) => kind === 'element')
  if (itemsAreElements) context.spanIndex?.lists.push(members)
  const contents: Contents = { entries: [], codes: [], list: undefined }
  const listFrom = (first: Span): List => {
    contents.list ??= { first, place: contents.entries.length, elements: [], columns: [] }
    return contents.list
  }
  const addElement = (node: ValueNode): void => void listFrom(node).elements.push(node)

  for (const member of members) {
    if (member.kind === 'code') contents.codes.push(member.node)
    else if (member.kind === 'table') addRows(listFrom(member.node), member.node)
    else if (!hasEntry(member)) addElement(member.node)
    else if (member.kind === 'entry' || !itemsAreElements) contents.entries.push(member.entry)
    else if (member.kind === 'pair-item' && !hasMapItems) addElement(wholeText(context, member))
    else addElement(mapOf(context, [member.entry], member.entry.key))
  }
  return contents
}

function addRows(list: List, table: ValueNode): void {
  for (const row of table.elements ?? []) list.elements.push(row)
  for (const column of table.columns ?? []) list.columns.push(column)
}

/** Among plain items, a pair is no pair. */
function wholeText(context: ReadContext, item: PairItem): ValueNode {
  const value = readScalar(context, item.wrapped ?? readSegments(context, item, 'line'))
  context.spanIndex?.reclassify(item, { kind: 'element', key: undefined, value })
  return value
}

/** An item's own value is the first of the elements under it. */
function listValue({ elements, columns }: List, { span, value }: Owner): ValueNode {
  const list = listNode(value ? [value, ...elements] : elements, span)
  list.columns = columns
  return list
}

function fencedValue({ spanIndex }: ReadContext, codes: ValueNode[], span: Span): ValueNode | undefined {
  for (const code of codes) spanIndex?.addDetached('code', { start: code.start, end: code.fenceEnd ?? code.end }, code)
  return codes.length > 1 ? listNode(codes, span) : codes[0]
}
