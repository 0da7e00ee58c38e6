import type { Span } from '../../base/source/span.ts'
import { readSegments } from '../inline/segments.ts'
import { readScalar } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Member, PairItem } from '../model/member.ts'
import { type Entry, type Key, listNode, type ValueNode } from '../model/value-node.ts'
import { buildMap } from './map.ts'

/** The owner of a body: its name, if it has one, and the value that an item has beside its body. */
interface Owner {
  span: Span
  key?: Key | undefined
  value?: ValueNode | undefined
}

/** A body's members, sorted by where they go. */
interface Contents {
  entries: Entry[]
  codeBlocks: ValueNode[]
  list: List | undefined
}

interface List {
  first: Span
  /** The number of entries before the list. */
  entryIndex: number
  elements: ValueNode[]
  columns: Key[]
}

/** Returns the value of a body, or `undefined` if it holds no data. */
export function buildBodyValue(context: ReadContext, members: readonly Member[], owner: Owner): ValueNode | undefined {
  const { span, key, value } = owner
  const [first] = members
  if (!first) return undefined
  // A table that is alone is reused, so that a long one is not copied row by row.
  if (first.kind === 'table' && members.length === 1 && !value) {
    return { ...first.node, start: span.start, end: span.end }
  }

  // Most bodies have only entries.
  if (!value && members.every(hasEntry)) return buildMap(context, members.map(entryOf), span, key?.name)

  const { entries, codeBlocks, list } = groupMembers(context, members)
  const ownValue = list ? listValue(list, owner) : value
  if (entries.length === 0) return ownValue ?? fencedValue(context, codeBlocks, span)

  // Beside entries, a list or a value goes under its owner's name:
  //
  //     ## mirrors
  //     timeout: 5
  //     - a
  if (ownValue && key) entries.splice(list?.entryIndex ?? 0, 0, { key, node: ownValue })
  else if (list) context.reporter.report('unnamed-list', list.first)
  return buildMap(context, entries, span, key?.name)
}

function hasEntry(member: Member): member is Extract<Member, { entry: Entry }> {
  return member.kind === 'pair-item' || member.kind === 'named-item' || member.kind === 'entry'
}

function entryOf({ entry }: { entry: Entry }): Entry {
  return entry
}

function groupMembers(context: ReadContext, members: readonly Member[]): Contents {
  const hasMapItems = members.some(({ kind }) => kind === 'map-item')
  const itemsAreElements = hasMapItems || members.some(({ kind }) => kind === 'element')
  if (itemsAreElements) context.spanIndex?.lists.push(members)
  const contents: Contents = { entries: [], codeBlocks: [], list: undefined }
  for (const member of members) {
    switch (member.kind) {
      case 'code':
        contents.codeBlocks.push(member.node)
        break
      case 'table':
        addRows(contents, member.node)
        break
      case 'element':
      case 'map-item':
        addElement(contents, member.node)
        break
      case 'entry':
        contents.entries.push(member.entry)
        break
      default:
        // An item with a key is an entry, unless the items beside it make the body a list.
        if (!itemsAreElements) contents.entries.push(member.entry)
        else if (member.kind === 'pair-item' && !hasMapItems) addElement(contents, readAsPlainText(context, member))
        else addElement(contents, buildMap(context, [member.entry], member.entry.key))
    }
  }
  return contents
}

/** Returns the body's list, and starts it at `first` if there is none yet. */
function ensureList(contents: Contents, first: Span): List {
  contents.list ??= { first, entryIndex: contents.entries.length, elements: [], columns: [] }
  return contents.list
}

function addElement(contents: Contents, node: ValueNode): void {
  ensureList(contents, node).elements.push(node)
}

function addRows(contents: Contents, table: ValueNode): void {
  const list = ensureList(contents, table)
  if (table.kind !== 'list') return
  for (const row of table.elements) list.elements.push(row)
  for (const column of table.columns ?? []) list.columns.push(column)
}

/** Among plain items, an item that looks like a pair is text, colon included. */
function readAsPlainText(context: ReadContext, item: PairItem): ValueNode {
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

/** One fenced block is a string, and several are a list of strings. */
function fencedValue({ spanIndex }: ReadContext, codeBlocks: ValueNode[], span: Span): ValueNode | undefined {
  for (const code of codeBlocks) {
    const fenceEnd = code.kind === 'scalar' ? code.fenceEnd : undefined
    spanIndex?.addDetached('code', { start: code.start, end: fenceEnd ?? code.end }, code)
  }
  return codeBlocks.length > 1 ? listNode(codeBlocks, span) : codeBlocks[0]
}
