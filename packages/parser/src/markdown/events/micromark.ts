import { parse, preprocess } from 'micromark'
import { gfm } from 'micromark-extension-gfm'
import { subtokenize } from 'micromark-util-subtokenize'
import type { Extension, ParseContext, Token } from 'micromark-util-types'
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

/** micromark drops a byte-order mark at the start without counting it. A no-break space is parsed the same way. */
function toChunks(text: string) {
  return preprocess()(text.replace(/^\ufeff/, '\u00a0'), undefined, true)
}

/** Returns the block events of `text` between `from` and `to`, parsed as if that were the whole document. */
export function micromarkBlocks(text: string, from: number, to: number): BlockEvent[] {
  const micromarkEvents = createParser()
    .document()
    .write(toChunks(text.slice(from, to)))
  // One round gives the blocks and leaves their inline text unread.
  subtokenize(micromarkEvents)
  const converter = new EventConverter(from)
  for (const [kind, token] of micromarkEvents) {
    if (kind === 'enter') converter.enter(token)
    else converter.exit(token)
  }
  return converter.events
}

/** Converts micromark's events to the few that the tree builder reads. */
class EventConverter {
  readonly events: BlockEvent[] = []
  private readonly offset: number
  /** The current item of each open list. It is `undefined` before the list's first marker. */
  private readonly openItems: (BlockEvent | undefined)[] = []
  private readonly dividers: number[] = []
  private markerStart = 0

  constructor(offset: number) {
    this.offset = offset
  }

  enter(token: Token): void {
    if (token.type === 'listOrdered' || token.type === 'listUnordered') this.openItems.push(undefined)
    else if (token.type === 'listItemPrefix') this.markerStart = this.offset + token.start.offset
  }

  exit(token: Token): void {
    // The table extension's token types are not in micromark's own list.
    const name: string = token.type
    const start = this.offset + token.start.offset
    const end = this.offset + token.end.offset
    switch (name) {
      case 'listOrdered':
      case 'listUnordered':
        this.closeItem()
        break
      case 'listItemMarker':
        this.closeItem()
        this.openItem(end)
        break
      case 'tableCellDivider':
        this.dividers.push(start)
        break
      case 'tableDelimiterRow':
        this.dividers.length = 0
        break
      case 'tableRow':
        this.events.push({ kind: 'exit', type: 'tableRow', start, end, dividers: this.dividers.splice(0) })
        break
      default: {
        const type = LEAF_TYPES.find((leaf) => leaf === name)
        if (type) this.events.push({ kind: 'exit', type, start, end })
      }
    }
  }

  private openItem(markerEnd: number): void {
    const item: BlockEvent = { kind: 'enter', type: 'listItem', start: this.markerStart, end: markerEnd }
    this.openItems.push(item)
    this.events.push(item)
  }

  private closeItem(): void {
    const item = this.openItems.pop()
    if (item) this.events.push({ ...item, kind: 'exit' })
  }
}

export function micromarkInline(text: string): InlineToken[] {
  inlineParser ??= createParser()
  const tokens: InlineToken[] = []
  for (const [kind, token] of inlineParser.text().write(toChunks(text))) {
    if (kind !== 'enter') continue
    const type = INLINE_TYPES.find((inline) => inline === token.type)
    if (type) tokens.push({ type, start: token.start.offset, end: token.end.offset })
  }
  return tokens
}
