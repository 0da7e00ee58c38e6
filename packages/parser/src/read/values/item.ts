import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block, Item } from '../../markdown/syntax/tree.ts'
import { keySegments, readKey, readScalar } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair } from '../model/inline-segment.ts'
import type { Member } from '../model/member.ts'
import type { Key } from '../model/value-node.ts'
import { type ItemText, readItemText } from './item-text.ts'
import { buildBodyValue } from './members.ts'
import { hasValue, pairEntry, pairKey, pairValue } from './pairs.ts'

/** The contents under an item's text. `notes` describe the item. */
interface ItemBody {
  members: Member[]
  notes: readonly Span[]
}

/** Reads the blocks under an item, after the pairs that its first paragraph holds. */
type BodyReader = (context: ReadContext, blocks: readonly Block[], pairs: readonly Pair[]) => ItemBody

/** Returns what a list item adds to its list, if anything. `quote` is the quote directly above the item. */
export function readItem(
  context: ReadContext,
  item: Item,
  quote: Span | undefined,
  readBody: BodyReader,
): Member | undefined {
  const [first] = item.blocks
  if (first?.type !== 'paragraph') return readBareItem(context, item, readBody)
  const text = readItemText(context, first)
  if (!text) return markDisabled(context, item)
  if (text.laterPairs.length > 0 && hasOwnValue(text)) return readMapItem(context, item, text, readBody)

  let body: ItemBody | undefined
  if (item.blocks.length > 1 || text.laterPairs.length > 0)
    body = readBody(context, item.blocks.slice(1), text.laterPairs)
  const quotes = collectQuotes(quote, body)
  if (hasData(body, text) || text.checkbox) return readNamedItem(context, text, body, quotes)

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

function collectQuotes(above: Span | undefined, body: ItemBody | undefined): readonly Span[] | undefined {
  if (!body?.notes.length) return above ? [above] : undefined
  return above ? [above, ...body.notes] : body.notes
}

function hasData(body: ItemBody | undefined, text: ItemText): boolean {
  if (!body) return false
  // Fenced code under an item that has a value is an example.
  return body.members.some((member) => member.kind !== 'code' || !hasOwnValue(text))
}

/** Records an item that is commented out, such as `- ~~debug: true~~`. */
function markDisabled(context: ReadContext, item: Item): undefined {
  context.spanIndex?.addDetached('off', extentOf(item))
}

/** Reads an item that does not start with text, such as `- - a: 1`. */
function readBareItem(context: ReadContext, item: Item, readBody: BodyReader): Member | undefined {
  const [first] = item.blocks
  const isComment = first?.type === 'html' && !context.text.slice(item.end, first.start).includes('\n')
  if (isComment) return markDisabled(context, item)
  const node = buildBodyValue(context, readBody(context, item.blocks, []).members, { span: item })
  if (node) return { kind: 'element', node }
  context.spanIndex?.addDetached('note', item)
  return undefined
}

/**
 * Reads an item that has several pairs.
 *
 *     - host: a
 *       port: 1
 */
function readMapItem(context: ReadContext, item: Item, text: ItemText, readBody: BodyReader): Member | undefined {
  const { line, pair, checkbox, laterPairs } = text
  const { members } = readBody(context, item.blocks.slice(1), pair ? [pair, ...laterPairs] : laterPairs)
  if (checkbox) members.unshift({ kind: 'entry', entry: { key: itemKey(context, text), node: checkbox } })
  const node = buildBodyValue(context, members, { span: line })
  if (!node) return undefined
  return { kind: 'map-item', node }
}

/**
 * Reads an item whose text is a key.
 *
 *     - [x] gzip
 *     - origins
 *       - eu.example
 */
function readNamedItem(
  context: ReadContext,
  text: ItemText,
  body: ItemBody | undefined,
  quotes: readonly Span[] | undefined,
): Member | undefined {
  const { pair, checkbox } = text
  const key = itemKey(context, text, quotes)
  let value = checkbox
  if (!value && pair && hasValue(pair)) value = pairValue(context, pair)
  const nested = body ? buildBodyValue(context, body.members, { span: key, key, value }) : undefined
  const node = nested ?? value
  if (!node) return undefined
  return { kind: 'named-item', entry: { key, node } }
}

function hasOwnValue({ checkbox, pair }: ItemText): boolean {
  if (checkbox) return true
  return pair !== undefined && hasValue(pair)
}

function itemKey(context: ReadContext, { pair, line, checkbox }: ItemText, quotes?: readonly Span[]): Key {
  if (pair) return pairKey(context, pair, quotes)
  const key = readKey(context, keySegments(context, line.segments))
  if (quotes) key.notes = [...key.notes, ...quotes]
  context.spanIndex?.reclassify(line, { kind: 'name', key, value: checkbox })
  return key
}
