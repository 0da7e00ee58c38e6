import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block, Item } from '../../markdown/syntax/tree.ts'
import { keySegments, readKey, readScalar } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair } from '../model/inline-segment.ts'
import type { Member } from '../model/member.ts'
import type { Key } from '../model/value-node.ts'
import { type ItemText, readItemText } from './item-text.ts'
import { bodyValue } from './members.ts'
import { hasValue, pairEntry, pairKey, pairValue } from './pairs.ts'

/** What stands under an item's text. `notes` describe the item. */
interface ItemBody {
  members: Member[]
  notes: readonly Span[]
}

/** Reads the blocks under an item, after the pairs that its first paragraph holds. */
export type BodyReader = (context: ReadContext, blocks: readonly Block[], pairs: readonly Pair[]) => ItemBody

/** What a list item adds to its list, if anything. `quote` stands just above it. */
export function readItem(
  context: ReadContext,
  item: Item,
  quote: Span | undefined,
  readBody: BodyReader,
): Member | undefined {
  const [first] = item.blocks
  if (first?.type !== 'paragraph') return readBareItem(context, item, readBody)
  const text = readItemText(context, first)
  if (!text) return switchOff(context, item)
  if (text.more.length > 0 && hasOwnValue(text)) return readMapItem(context, item, text, readBody)

  const body =
    item.blocks.length > 1 || text.more.length > 0 ? readBody(context, item.blocks.slice(1), text.more) : undefined
  const quotes = body?.notes.length ? (quote ? [quote, ...body.notes] : body.notes) : quote && [quote]
  // Fenced code under an item that has a value is an example.
  const hasData = body?.members.some(({ kind }) => kind !== 'code' || !hasOwnValue(text))
  if (hasData || text.checkbox) return readNamedItem(context, text, body, quotes)

  const { line, pair } = text
  //     - port: 80
  if (pair) {
    const wrapped = first.lines.length > 1 ? line.segments : undefined
    return { kind: 'pair-item', start: line.start, end: line.end, entry: pairEntry(context, pair, quotes), wrapped }
  }
  //     - eu.example
  const node = readScalar(context, line.segments)
  context.spanIndex?.reclassify(line, { value: node })
  return { kind: 'element', node }
}

//     - ~~debug: true~~
function switchOff(context: ReadContext, item: Item): undefined {
  context.spanIndex?.addDetached('off', extentOf(item))
}

//     - - a: 1
function readBareItem(context: ReadContext, item: Item, readBody: BodyReader): Member | undefined {
  const [first] = item.blocks
  const isComment = first?.type === 'html' && !context.text.slice(item.end, first.start).includes('\n')
  if (isComment) return switchOff(context, item)
  const node = bodyValue(context, readBody(context, item.blocks, []).members, { span: item })
  if (!node) context.spanIndex?.addDetached('note', item)
  return node && { kind: 'element', node }
}

//     - host: a
//       port: 1
function readMapItem(context: ReadContext, item: Item, text: ItemText, readBody: BodyReader): Member | undefined {
  const { line, pair, checkbox, more } = text
  const { members } = readBody(context, item.blocks.slice(1), pair ? [pair, ...more] : more)
  if (checkbox) members.unshift({ kind: 'entry', entry: { key: itemKey(context, text), node: checkbox } })
  const node = bodyValue(context, members, { span: line })
  return node && { kind: 'map-item', node }
}

//     - [x] gzip
//     - origins
//       - eu.example
function readNamedItem(
  context: ReadContext,
  text: ItemText,
  body: ItemBody | undefined,
  quotes: readonly Span[] | undefined,
): Member | undefined {
  const { pair, checkbox } = text
  const key = itemKey(context, text, quotes)
  const value = checkbox ?? (pair && hasValue(pair) ? pairValue(context, pair) : undefined)
  const node = (body && bodyValue(context, body.members, { span: key, key, value })) ?? value
  return node && { kind: 'named-item', entry: { key, node } }
}

function hasOwnValue({ checkbox, pair }: ItemText): boolean {
  return checkbox !== undefined || (pair !== undefined && hasValue(pair))
}

function itemKey(context: ReadContext, { pair, line, checkbox }: ItemText, quotes?: readonly Span[]): Key {
  if (pair) return pairKey(context, pair, quotes)
  const key = readKey(context, keySegments(context, line.segments))
  if (quotes) key.notes = [...key.notes, ...quotes]
  context.spanIndex?.reclassify(line, { kind: 'name', key, value: checkbox })
  return key
}
