import { classifyCharacter } from 'micromark-util-classify-character'
import { loadMicromark } from '#micromark'
import { LAST_ASCII } from '../../base/source/character-codes.ts'
import { isWhitespace } from '../../base/source/span.ts'
import type { InlineToken, InlineType } from './event.ts'
import { matchEnd } from './scan-leaves.ts'

/** Finds the next character, or run of characters, that can start inline markup. */
const MARK = /[\\&<[]|`+|\*+|_+|~+/g
const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/
/** Matches a backslash escape, such as `\#`. */
const ESCAPE = /\\[!-/:-@[-`{-~]/y
/** Matches a character reference, such as `&amp;`, `&#124;` or `&#x7c;`. */
const REFERENCE = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[\da-z]{1,31});/iy
/** Matches `<https://example.com>` or `<me@example.com>`. */
const AUTOLINK = /<(?:[a-z][\da-z+.-]{1,31}:[!-;=?-~]*|[\w.+-]+@[\da-z]{1,63}(?:\.[\da-z]{1,63}){0,9})>/iy
/** Matches a simple tag or comment, such as `<a href="x">`, `</a>` or `<!-- note -->`. */
const HTML = /<(?:\/[a-z][\da-z-]*|[a-z][\da-z-]*(?: [a-z][a-z-]*(?:="[^"<]*")?){0,20} ?\/?|!--[^<>]*--)>/iy
/** Matches the label of a link like `[docs](./a.md)`, whose label has no markup and whose target has no spaces. */
const LINK_LABEL = /\[[^\\&<[\]`*_~]*\](?=\([!-'*-;=-[\]-~\xa0-\uffff]*\))/y

/** Markup that is nested deeper is left to micromark, and so falls under its limits. */
const MAX_NESTING = 100

/** A run of `*`, `_` or `~` that may still be closed. */
interface Opener {
  run: string
  start: number
  /** The index that is reserved for its token, which must come before the tokens inside it. */
  slot: number
}

/**
 * Returns the tokens that micromark gives for common, well-nested inline markup, at a fraction of its cost.
 * Returns `undefined` if the text needs micromark.
 */
export function scanInline(text: string): InlineToken[] | undefined {
  return new InlineScanner(text).scan()
}

/** Each `read…` method handles one mark, and returns `false` if only micromark can tell what it means. */
class InlineScanner {
  private readonly text: string
  /** An element is `undefined` while it is reserved for an opener. */
  private readonly tokens: (InlineToken | undefined)[] = []
  private readonly openers: Opener[] = []
  /** The distinct characters that have opened markup since `openers` was last empty. */
  private openCharacters = ''
  /** The offsets of the last `>` and the last `](`. Searching for each only once keeps the scan linear. */
  private lastAngleBracket: number | undefined
  private lastLinkTarget: number | undefined

  constructor(text: string) {
    this.text = text
  }

  scan(): InlineToken[] | undefined {
    MARK.lastIndex = 0
    for (let mark = MARK.exec(this.text); mark; mark = MARK.exec(this.text)) {
      if (!this.readMark(mark[0], mark.index)) return undefined
    }
    return this.tokens.filter((token) => token !== undefined)
  }

  private readMark(run: string, start: number): boolean {
    switch (run[0]) {
      case '\\':
        this.addIfMatches('characterEscape', ESCAPE, start)
        return true
      case '&':
        return this.readReference(start)
      case '`':
        return this.readCodeSpan(run, start)
      case '<':
        return this.readAngleBracket(start)
      case '[':
        return this.readLink(start)
      default:
        return this.readDelimiterRun(run, start)
    }
  }

  private readReference(start: number): boolean {
    const { text } = this
    const end = matchEnd(REFERENCE, text, start)
    if (end < 0) return true
    const isNumeric = text[start + 1] === '#'
    if (isNumeric || loadMicromark().decodeReference(text.slice(start, end))) {
      this.addToken('characterReference', start, end)
    }
    return true
  }

  private readCodeSpan(run: string, start: number): boolean {
    const contentStart = start + run.length
    const contentEnd = findClosingRun(this.text, run, contentStart)
    // An unclosed run is text. If more backticks follow, searching again from each of them would be quadratic.
    if (contentEnd < 0) return !this.text.includes('`', contentStart)
    this.addToken('codeText', start, contentEnd + run.length)
    return true
  }

  private readAngleBracket(start: number): boolean {
    this.lastAngleBracket ??= this.text.lastIndexOf('>')
    if (this.lastAngleBracket < start || this.text[start + 1] === ' ') return true
    if (this.addIfMatches('autolink', AUTOLINK, start)) return true
    return this.addIfMatches('htmlText', HTML, start)
  }

  private readLink(bracket: number): boolean {
    const { text } = this
    this.lastLinkTarget ??= text.lastIndexOf('](')
    if (this.lastLinkTarget < bracket) return true

    const labelEnd = matchEnd(LINK_LABEL, text, bracket)
    if (labelEnd < 0) return false
    // The label may be a footnote, or the `!` before it may be escaped.
    if (text[bracket + 1] === '^' || text.startsWith('\\!', bracket - 2)) return false

    const isImage = text[bracket - 1] === '!'
    const start = isImage ? bracket - 1 : bracket
    this.addToken(isImage ? 'image' : 'link', start, text.indexOf(')', labelEnd) + 1)
    this.tokens.push({ type: 'label', start, end: labelEnd })
    return true
  }

  /** Reads a run of `*`, `_` or `~`. */
  private readDelimiterRun(run: string, start: number): boolean {
    const { text, openers } = this
    const character = run.charAt(0)
    const end = start + run.length
    if (character === '~') {
      if (run.length !== 2) return true
    } else if (text[start - 1] === '~' || text[end] === '~') {
      return false
    }

    const { canOpen, canClose } = classifyRun(text, start, end)
    if (canClose) {
      if (this.closeInnermost(run, end)) return true
      // The run may close an outer opener, or a part of one.
      if (this.openCharacters.includes(character)) return false
    }
    if (canOpen) {
      openers.push({ run, start, slot: this.tokens.length })
      this.tokens.push(undefined)
      if (!this.openCharacters.includes(character)) this.openCharacters += character
    }
    return true
  }

  /** Closes the innermost opener if it is the same run. Returns whether it did. */
  private closeInnermost(run: string, end: number): boolean {
    const { openers } = this
    const opener = openers.at(-1)
    if (opener?.run !== run) return false
    if (run.length > 2 || openers.length > MAX_NESTING) return false
    this.tokens[opener.slot] = { type: markupType(run), start: opener.start, end }
    openers.pop()
    if (openers.length === 0) this.openCharacters = ''
    return true
  }

  private addIfMatches(type: InlineType, pattern: RegExp, start: number): boolean {
    const end = matchEnd(pattern, this.text, start)
    if (end < 0) return false
    this.addToken(type, start, end)
    return true
  }

  /** Adds a token, and makes the scan continue after it. */
  private addToken(type: InlineType, start: number, end: number): void {
    this.tokens.push({ type, start, end })
    MARK.lastIndex = end
  }
}

function markupType(run: string): InlineType {
  if (run === '~~') return 'strikethrough'
  return run.length === 1 ? 'emphasis' : 'strong'
}

/** Returns the offset of the next run of exactly as many backticks, or -1. */
function findClosingRun(text: string, run: string, from: number): number {
  for (let start = text.indexOf('`', from); start >= 0; ) {
    let end = start + 1
    while (text[end] === '`') end++
    if (end - start === run.length) return start
    start = text.indexOf('`', end)
  }
  return -1
}

/** These are the values that micromark's `classifyCharacter` returns. Any other character is `undefined`. */
const WHITESPACE = 1
const PUNCTUATION = 2

/** Applies CommonMark's flanking rules, which say whether a run can open and close emphasis. */
function classifyRun(text: string, start: number, end: number): { canOpen: boolean; canClose: boolean } {
  const before = characterClass(text.charCodeAt(start - 1))
  const after = characterClass(text.charCodeAt(end))
  const isLeftFlanking = isFlanking(after, before)
  const isRightFlanking = isFlanking(before, after)
  // An underscore between two letters, as in `snake_case`, neither opens nor closes.
  if (text[start] === '_' && before === undefined && after === undefined) return { canOpen: false, canClose: false }
  return { canOpen: isLeftFlanking, canClose: isRightFlanking }
}

/** `inner` is the class of the character on the side of the emphasized text, and `outer` is that of the other side. */
function isFlanking(inner: number | undefined, outer: number | undefined): boolean {
  if (inner === PUNCTUATION) return outer !== undefined
  return inner !== WHITESPACE
}

/** micromark's own function tests Unicode properties, which are slow to compile, so ASCII is handled here. */
function characterClass(code: number): number | undefined {
  if (Number.isNaN(code) || isWhitespace(code)) return WHITESPACE
  if (code > LAST_ASCII) return classifyCharacter(code)
  return ASCII_PUNCTUATION.test(String.fromCharCode(code)) ? PUNCTUATION : undefined
}
