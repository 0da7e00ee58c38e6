import { keyPieces, readKey, readScalar } from '../inline/text.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/origin.ts'
import type { Span } from '../source/span.ts'
import type { Block, Item } from '../syntax/tree.ts'
import { type ItemText, readItemText } from './item-text.ts'
import { bodyValue, type Part } from './members.ts'
import { hasValue, type Pair, pairEntry, pairKey } from './pairs.ts'

/** Reads the blocks under an item, after the pairs that its first paragraph holds. `notes` describe the item. */
export type BodyReader = (blocks: readonly Block[], pairs: Pair[]) => { parts: Part[]; notes: readonly Span[] }

/** What a list item adds to its list, if anything. `quote` stands just above it. */
export function readItem(
  context: Context,
  item: Item,
  quote: Span | undefined,
  readBody: BodyReader,
): Part | undefined {
  const [first] = item.blocks
  if (first?.type !== 'paragraph') {
    //     - - a: 1
    const isComment = first?.type === 'html' && !context.text.slice(item.end, first.start).includes('\n')
    const origin = isComment ? undefined : bodyValue(context, readBody(item.blocks, []).parts, { span: item })
    return origin && { kind: 'element', origin }
  }
  const text = readItemText(context, first)
  if (!text) return undefined
  const { line, pair, checkbox, more } = text
  if (item.textLooksLikeBlock) context.reporter.report('needs-backticks', line, 'block')
  if (first.underline) context.reporter.report('missing-blank-line', first.lines.at(-1) ?? line, 'underline')

  if (more.length > 0 && (checkbox || (pair && hasValue(pair)))) {
    //     - host: a
    //       port: 1
    const { parts } = readBody(item.blocks.slice(1), pair ? [pair, ...more] : more)
    if (checkbox) parts.unshift({ kind: 'entry', entry: { key: itemKey(context, text), origin: checkbox } })
    const origin = bodyValue(context, parts, { span: line })
    return origin && { kind: 'record', origin }
  }

  const body = item.blocks.length > 1 || more.length > 0 ? readBody(item.blocks.slice(1), more) : undefined
  const quotes = body?.notes.length ? (quote ? [quote, ...body.notes] : body.notes) : quote && [quote]
  // Fenced code under an item that has a value is an example.
  const hasOwnValue = checkbox !== undefined || (body !== undefined && pair !== undefined && hasValue(pair))
  const hasData = body?.parts.some(({ kind }) => kind !== 'code' || !hasOwnValue)
  if (!hasData && !checkbox) {
    if (!pair) return { kind: 'element', origin: readScalar(context, text.pieces) }
    const reportsFrom = context.reporter.count
    const entry = pairEntry(context, pair, quotes)
    const wrapped = first.lines.length > 1 ? text.pieces : undefined
    return {
      kind: 'pair',
      start: line.start,
      end: line.end,
      entry,
      wrapped,
      reportsFrom,
      reportsTo: context.reporter.count,
    }
  }
  const key = itemKey(context, text, quotes)
  const value = checkbox ?? (pair && hasOwnValue ? readScalar(context, pair.value) : undefined)
  const origin = (body && bodyValue(context, body.parts, { span: key, key, value })) ?? value
  return origin && { kind: 'keyed', entry: { key, origin } }
}

function itemKey(context: Context, { pair, pieces }: ItemText, quotes?: readonly Span[]): Key {
  if (pair) return pairKey(context, pair, quotes)
  const key = readKey(context, keyPieces(context, pieces))
  if (quotes) key.notes = [...key.notes, ...quotes]
  return key
}
