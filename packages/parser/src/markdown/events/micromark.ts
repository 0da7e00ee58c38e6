import { parse, preprocess } from 'micromark'
import { gfm } from 'micromark-extension-gfm'
import { subtokenize } from 'micromark-util-subtokenize'
import type { Extension, ParseContext } from 'micromark-util-types'
import { type BlockEvent, INLINE_TYPES, type InlineToken, LEAF_TYPES } from './event.ts'

/**
 * Literal autolinks are quadratic and of no use here. Without definitions and footnotes no block depends on another,
 * which is what lets a document be read in pieces.
 */
const DISABLED = [
  'definition',
  'emailAutolink',
  'gfmFootnoteCall',
  'gfmFootnoteDefinition',
  'gfmPotentialFootnoteCall',
  'protocolAutolink',
  'tasklistCheck',
  'wwwAutolink',
]

let extensions: Extension[] | undefined
let inlineParser: ParseContext | undefined

function createParser(): ParseContext {
  extensions ??= [gfm({ singleTilde: false }), { disable: { null: DISABLED } }]
  return parse({ extensions })
}

/** micromark drops a byte-order mark at the start without counting it. A no-break space reads the same. */
function toChunks(text: string) {
  return preprocess()(text.replace(/^\ufeff/, '\u00a0'), undefined, true)
}

/** The block events of `text` from `from` to `to`, as micromark sees that stretch on its own. */
export function micromarkBlocks(text: string, from: number, to: number): BlockEvent[] {
  const raw = createParser()
    .document()
    .write(toChunks(text.slice(from, to)))
  // One round gives the blocks and leaves their inline text unread.
  subtokenize(raw)
  const events: BlockEvent[] = []
  const openItems: (BlockEvent | undefined)[] = []
  const closeItem = (): void => {
    const item = openItems.pop()
    if (item) events.push({ ...item, kind: 'exit' })
  }
  let markerStart = 0
  const dividers: number[] = []
  for (const [kind, token] of raw) {
    // The table extension's token types are not in micromark's own list.
    const name: string = token.type
    const start = from + token.start.offset
    const end = from + token.end.offset
    if (name === 'listOrdered' || name === 'listUnordered') {
      if (kind === 'enter') openItems.push(undefined)
      else closeItem()
    } else if (kind === 'enter') {
      if (name === 'listItemPrefix') markerStart = start
    } else if (name === 'listItemMarker') {
      closeItem()
      const item: BlockEvent = { kind: 'enter', type: 'listItem', start: markerStart, end }
      openItems.push(item)
      events.push(item)
    } else if (name === 'tableCellDivider') {
      dividers.push(start)
    } else if (name === 'tableDelimiterRow') {
      dividers.length = 0
    } else if (name === 'tableRow') {
      events.push({ kind, type: 'tableRow', start, end, dividers: dividers.splice(0) })
    } else {
      const type = LEAF_TYPES.find((leaf) => leaf === name)
      if (type) events.push({ kind, type, start, end })
    }
  }
  return events
}

export function micromarkInline(text: string): InlineToken[] {
  inlineParser ??= createParser()
  const tokens: InlineToken[] = []
  for (const [kind, token] of inlineParser.text().write(toChunks(text))) {
    const type = kind === 'enter' && INLINE_TYPES.find((inline) => inline === token.type)
    if (type) tokens.push({ type, start: token.start.offset, end: token.end.offset })
  }
  return tokens
}
