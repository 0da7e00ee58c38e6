import { loadMicromark } from '#micromark'
import { ASTERISK } from '../../base/source/character-codes.ts'
import { codeSpanContent } from '../../base/source/code-span.ts'
import { isWhitespace, type Span } from '../../base/source/span.ts'
import type { InlineToken } from '../../markdown/events/event.ts'
import type { ReadContext } from '../model/context.ts'
import type { InlineSegment, SegmentKind } from '../model/inline-segment.ts'
import { segment } from '../model/inline-segment.ts'
import { touchesCjk, withCjkBold } from './cjk-bold.ts'

/** `line` may hold a pair; `key` is a heading; `header` and `cell` are in a table's header and rows. */
export type InlinePosition = 'line' | 'key' | 'header' | 'cell'

const ESCAPABLE = '*_`:|#[]<>~&'
/** CommonMark sees no bold in `**名称：**值` or `**Key: **value`. */
const BOLD_KEY = /^\*\*[^\s*`](?:[^*`]*[^\\*`])?[:：]\s*\*\*/
const PATH_START = /^[/.]/
const GLOB = /^[/.](?:.*[/*.]|.*\*.*)?$/
const WORDS_OR_KEY = /\s|[:：]$/
const LINE_BREAKS = /\n\s*/g
export const HAS_COLON = /[:：](?!\/\/)/
const APART_AFTER = /[:,;.!?)]?(?:\s|$)/y

export function readSegments(context: ReadContext, span: Span, place: InlinePosition): InlineSegment[] {
  const source = context.text.slice(span.start, span.end)
  const keyEnd = place !== 'cell' && source.charCodeAt(0) === ASTERISK ? BOLD_KEY.exec(source)?.[0].length : undefined
  if (keyEnd === undefined) return readSource(context, source, span.start, place)
  return [
    ...readSource(context, source.slice(2, keyEnd - 2), span.start + 2, place),
    ...readSource(context, source.slice(keyEnd), span.start + keyEnd, place),
  ]
}

function readSource(context: ReadContext, source: string, offset: number, place: InlinePosition): InlineSegment[] {
  const { tokenizer } = context
  const whole = (): InlineSegment[] => [segment('text', offset, offset + source.length, source)]
  if (tokenizer.isPlain(source)) return whole()
  const tokens = withCjkBold(source, tokenizer.inline(source, offset), countsIn)
  if (tokens.length === 0 && !source.includes('\n')) return whole()
  const reader = new SegmentReader(source, offset, tokens, place)
  reader.read(0, source.length, true)
  return reader.segments
}

/** Whether emphasis, bold or struck text counts as markup, given whether it stands apart on each side. */
export function markupCounts(source: string, { type, start, end }: InlineToken, from: number, to: number): boolean {
  const content = source.slice(start + markerLength(type), end - markerLength(type))
  if (PATH_START.test(content)) return false
  if (type === 'strong' && source[start] === '_' && !WORDS_OR_KEY.test(content)) return false
  const needsNoSpace = (at: number): boolean => type === 'strong' && touchesCjk(source, at)
  if (start > from && content.includes('\n')) return false
  if (start > from && !isWhitespace(source.charCodeAt(start - 1)) && !needsNoSpace(start)) return false
  APART_AFTER.lastIndex = 0
  return APART_AFTER.test(source.slice(end, Math.min(to, end + 2))) || needsNoSpace(end - 2)
}

function countsIn(source: string, token: InlineToken): boolean {
  return markupCounts(source, token, 0, source.length)
}

function markerLength(type: InlineToken['type']): number {
  return type === 'emphasis' ? 1 : 2
}

class SegmentReader {
  readonly segments: InlineSegment[] = []
  readonly source: string
  readonly offset: number
  readonly tokens: readonly InlineToken[]
  readonly place: InlinePosition
  /** The next token, and the first character that is in no piece yet. */
  index = 0
  at = 0

  constructor(source: string, offset: number, tokens: readonly InlineToken[], place: InlinePosition) {
    this.source = source
    this.offset = offset
    this.tokens = tokens
    this.place = place
  }

  /** Reads the tokens between two offsets. Inside markup that is kept as typed, no other markup counts. */
  read(from: number, to: number, markup: boolean): void {
    for (let token = this.tokens[this.index]; token && token.start < to; token = this.tokens[this.index]) {
      this.index++
      if (token.start < this.at) continue
      if (token.type !== 'emphasis' && token.type !== 'strong' && token.type !== 'strikethrough') this.atom(token)
      else if (markup) this.markup(token, from, to)
    }
    if (markup) this.textUpTo(to)
  }

  markup(token: InlineToken, from: number, to: number): void {
    const { type, start, end } = token
    if (!this.opensKey(token) && !markupCounts(this.source, token, from, to)) {
      this.suspect(token)
      this.read(start, end, false)
    } else if (type === 'strong') {
      this.textUpTo(start)
      this.at = start + 2
      this.read(start + 2, end - 2, true)
      this.at = end
    } else {
      this.add(type === 'emphasis' ? 'italic' : 'struck', token)
    }
  }

  // Bold that opens a key may touch the text after it. A glob is still no bold, even as a key.
  opensKey({ type, start, end }: InlineToken): boolean {
    const { source, place } = this
    if (type !== 'strong' || start > 0 || source[0] !== '*' || place === 'cell') return false
    if (GLOB.test(source.slice(2, end - 2))) return false
    return place !== 'line' || HAS_COLON.test(source)
  }

  atom(token: InlineToken): void {
    const raw = this.source.slice(token.start, token.end)
    const typed = raw.includes('\n') ? raw.replace(LINE_BREAKS, ' ') : raw
    switch (token.type) {
      case 'codeText': {
        const content = codeSpanContent(typed)
        const inTable = this.place === 'cell' || this.place === 'header'
        this.add('code', token, inTable ? content.replaceAll('\\|', '|') : content)
        break
      }
      case 'characterEscape':
        if (ESCAPABLE.includes(typed.charAt(1))) this.add('escape', token, typed.charAt(1))
        break
      case 'characterReference': {
        const character = loadMicromark().decodeReference(typed)
        if (character) this.add('reference', token, character)
        else this.suspect(token)
        break
      }
      case 'autolink':
        this.add('opaque', token, typed.slice(1, -1))
        break
      case 'htmlText':
        if (typed.startsWith('<!--')) this.add('comment', token)
        else this.add('opaque', token, typed)
        break
      case 'image':
        this.add('image', token, typed)
        break
      case 'link': {
        const link = this.add('link', token, typed)
        link.start++
        link.end = this.offset + (this.tokens[this.index] ?? token).end - 1
      }
    }
  }

  add(kind: SegmentKind, { start, end }: Span, text?: string): InlineSegment {
    this.textUpTo(start)
    const added = segment(kind, this.offset + start, this.offset + end, text)
    this.segments.push(added)
    this.at = end
    return added
  }

  suspect({ start, end }: Span): void {
    this.textUpTo(start)
    this.segments.push(segment('suspect', this.offset + start, this.offset + end))
  }

  textUpTo(end: number): void {
    if (end <= this.at) return
    let start = this.offset + this.at
    const whole = this.source.slice(this.at, end)
    for (const text of whole.includes('\n') ? whole.split('\n') : [whole]) {
      if (start > this.offset + this.at) this.segments.push(segment('wrap', start - 1, start))
      this.segments.push(segment('text', start, start + text.length, text))
      start += text.length + 1
    }
    this.at = end
  }
}
