import { loadMicromark } from '#micromark'
import { ASTERISK } from '../../base/source/character-codes.ts'
import { codeSpanContent } from '../../base/source/code-span.ts'
import type { Span } from '../../base/source/span.ts'
import type { InlineToken } from '../../markdown/events/event.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, type SegmentKind, segment } from '../model/inline-segment.ts'
import { withCjkBold } from './cjk-bold.ts'
import { countsAsMarkup } from './markup.ts'

/** `line` may hold a pair; `key` is a heading; `header` and `cell` are in a table's header and rows. */
export type InlinePosition = 'line' | 'key' | 'header' | 'cell'

/** A backslash before any other character stays in the text. */
const ESCAPABLE = '*_`:|#[]<>~&'
/** Matches a bold key that CommonMark does not see as bold, as in `**名称：**值` or `**Key: **value`. */
const BOLD_KEY = /^\*\*[^\s*`](?:[^*`]*[^\\*`])?[:：]\s*\*\*/
/** Matches the text between the `**` of a glob, such as `/` or `/*.ts`. */
const GLOB = /^[/.](?:.*[/*.]|.*\*.*)?$/
const LINE_BREAKS = /\n\s*/g
/** Matches a colon that is not a part of `://`. */
export const HAS_COLON = /[:：](?!\/\/)/

export function readSegments(context: ReadContext, span: Span, position: InlinePosition): InlineSegment[] {
  const source = context.text.slice(span.start, span.end)
  const keyEnd = position === 'cell' ? -1 : boldKeyEnd(source)
  if (keyEnd < 0) return readSource(context, source, span.start, position)
  return [
    ...readSource(context, source.slice(2, keyEnd - 2), span.start + 2, position),
    ...readSource(context, source.slice(keyEnd), span.start + keyEnd, position),
  ]
}

/** Returns the end of the bold key that starts a text, or -1. */
function boldKeyEnd(source: string): number {
  if (source.charCodeAt(0) !== ASTERISK) return -1
  return BOLD_KEY.exec(source)?.[0].length ?? -1
}

function plainSegments(source: string, offset: number): InlineSegment[] {
  return [segment('text', offset, offset + source.length, source)]
}

function readSource(context: ReadContext, source: string, offset: number, position: InlinePosition): InlineSegment[] {
  const { tokenizer } = context
  if (tokenizer.isPlain(source)) return plainSegments(source, offset)
  const tokens = withCjkBold(source, tokenizer.inline(source, offset), isMarkupInSource)
  if (tokens.length === 0 && !source.includes('\n')) return plainSegments(source, offset)
  const reader = new SegmentReader(source, offset, tokens, position)
  reader.read(0, source.length, true)
  return reader.segments
}

function isMarkupInSource(source: string, token: InlineToken): boolean {
  return countsAsMarkup(source, token, 0, source.length)
}

/** Turns the tokens of a text into segments. `offset` is the text's position in the file. */
class SegmentReader {
  readonly segments: InlineSegment[] = []
  readonly source: string
  readonly offset: number
  readonly tokens: readonly InlineToken[]
  readonly position: InlinePosition
  /** The index of the next token. */
  tokenIndex = 0
  /** The offset of the first character that is in no segment yet. */
  at = 0

  constructor(source: string, offset: number, tokens: readonly InlineToken[], position: InlinePosition) {
    this.source = source
    this.offset = offset
    this.tokens = tokens
    this.position = position
  }

  /** Reads the tokens between two offsets. Inside markup that is kept as written, no other markup counts. */
  read(from: number, to: number, allowsMarkup: boolean): void {
    for (let token = this.tokens[this.tokenIndex]; token && token.start < to; token = this.tokens[this.tokenIndex]) {
      this.tokenIndex++
      if (token.start < this.at) continue
      if (token.type !== 'emphasis' && token.type !== 'strong' && token.type !== 'strikethrough')
        this.readLiteral(token)
      else if (allowsMarkup) this.readMarkup(token, from, to)
    }
    if (allowsMarkup) this.addTextUpTo(to)
  }

  readMarkup(token: InlineToken, from: number, to: number): void {
    const { type, start, end } = token
    if (!this.opensKey(token) && !countsAsMarkup(this.source, token, from, to)) {
      this.addSuspect(token)
      this.read(start, end, false)
    } else if (type === 'strong') {
      this.addTextUpTo(start)
      this.at = start + 2
      this.read(start + 2, end - 2, true)
      this.at = end
    } else {
      this.add(type === 'emphasis' ? 'italic' : 'struck', token)
    }
  }

  /** Bold that opens a key may touch the text after it. A glob is never bold, even as a key. */
  opensKey({ type, start, end }: InlineToken): boolean {
    const { source, position } = this
    if (position === 'cell') return false
    const startsWithBold = type === 'strong' && start === 0 && source[0] === '*'
    if (!startsWithBold) return false
    if (GLOB.test(source.slice(2, end - 2))) return false
    return position !== 'line' || HAS_COLON.test(source)
  }

  /** Reads a token that has no markup inside it, such as a code span or a link. */
  readLiteral(token: InlineToken): void {
    const raw = this.source.slice(token.start, token.end)
    const written = raw.includes('\n') ? raw.replace(LINE_BREAKS, ' ') : raw
    switch (token.type) {
      case 'codeText': {
        const content = codeSpanContent(written)
        const inTable = this.position === 'cell' || this.position === 'header'
        this.add('code', token, inTable ? content.replaceAll('\\|', '|') : content)
        break
      }
      case 'characterEscape':
        if (ESCAPABLE.includes(written.charAt(1))) this.add('escape', token, written.charAt(1))
        break
      case 'characterReference': {
        const character = loadMicromark().decodeReference(written)
        if (character) this.add('reference', token, character)
        else this.addSuspect(token)
        break
      }
      case 'autolink':
        this.add('opaque', token, written.slice(1, -1))
        break
      case 'htmlText':
        if (written.startsWith('<!--')) this.add('comment', token)
        else this.add('opaque', token, written)
        break
      case 'image':
        this.add('image', token, written)
        break
      case 'link': {
        // The segment spans only the label, which is the next token, without its brackets.
        const link = this.add('link', token, written)
        link.start++
        link.end = this.offset + (this.tokens[this.tokenIndex] ?? token).end - 1
      }
    }
  }

  add(kind: SegmentKind, { start, end }: Span, text?: string): InlineSegment {
    this.addTextUpTo(start)
    const added = segment(kind, this.offset + start, this.offset + end, text)
    this.segments.push(added)
    this.at = end
    return added
  }

  addSuspect({ start, end }: Span): void {
    this.addTextUpTo(start)
    this.segments.push(segment('suspect', this.offset + start, this.offset + end))
  }

  addTextUpTo(end: number): void {
    if (end <= this.at) return
    let start = this.offset + this.at
    const pending = this.source.slice(this.at, end)
    const lines = pending.includes('\n') ? pending.split('\n') : [pending]
    for (const text of lines) {
      if (start > this.offset + this.at) this.segments.push(segment('wrap', start - 1, start))
      this.segments.push(segment('text', start, start + text.length, text))
      start += text.length + 1
    }
    this.at = end
  }
}
