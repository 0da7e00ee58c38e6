import { classifyCharacter } from 'micromark-util-classify-character'
import { loadMicromark } from '#micromark'
import { LAST_ASCII } from '../../base/source/character-codes.ts'
import { isWhitespace } from '../../base/source/span.ts'
import type { InlineToken, InlineType } from './event.ts'
import { matchEnd } from './scan-leaves.ts'

const MARK = /[\\&<[]|`+|\*+|_+|~+/g
const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/
const ESCAPE = /\\[!-/:-@[-`{-~]/y
const REFERENCE = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[\da-z]{1,31});/iy
const AUTOLINK = /<(?:[a-z][\da-z+.-]{1,31}:[!-;=?-~]*|[\w.+-]+@[\da-z]{1,63}(?:\.[\da-z]{1,63}){0,9})>/iy
const HTML = /<(?:\/[a-z][\da-z-]*|[a-z][\da-z-]*(?: [a-z][a-z-]*(?:="[^"<]*")?){0,20} ?\/?|!--[^<>]*--)>/iy
const LINK = /\[[^\\&<[\]`*_~]*\](?=\([!-'*-;=-[\]-~\xa0-\uffff]*\))/y

/** Markup that is nested deeper is left to micromark, and so falls under its limits. */
const MAX_NESTING = 100

/** A run of `*`, `_` or `~` that may still be closed. `slot` keeps its place among the tokens. */
interface Opener {
  run: string
  start: number
  slot: number
}

/**
 * The tokens that micromark gives for well-nested, everyday inline markup, at a fraction of its cost.
 * Returns nothing where it is not sure.
 */
export function scanInline(text: string): InlineToken[] | undefined {
  const tokens: (InlineToken | undefined)[] = []
  const openers: Opener[] = []
  let openMarks = ''
  let lastAngle: number | undefined
  let lastResource: number | undefined
  const take = (type: InlineType, start: number, end: number): void => {
    tokens.push({ type, start, end })
    MARK.lastIndex = end
  }

  MARK.lastIndex = 0
  for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
    const { 0: run, index: start } = mark
    const end = start + run.length
    switch (run[0]) {
      case '\\':
        if (matches(ESCAPE, text, start)) take('characterEscape', start, start + 2)
        break
      case '&':
        if (!matches(REFERENCE, text, start)) break
        if (text[end] === '#' || loadMicromark().decodeReference(text.slice(start, REFERENCE.lastIndex))) {
          take('characterReference', start, REFERENCE.lastIndex)
        }
        break
      case '`': {
        const close = closingRun(text, run, end)
        if (close >= 0) take('codeText', start, close + run.length)
        else if (text.includes('`', end)) return undefined
        break
      }
      case '<':
        lastAngle ??= text.lastIndexOf('>')
        if (lastAngle < start || text[end] === ' ') break
        if (matches(AUTOLINK, text, start)) take('autolink', start, AUTOLINK.lastIndex)
        else if (matches(HTML, text, start)) take('htmlText', start, HTML.lastIndex)
        else return undefined
        break
      case '[': {
        lastResource ??= text.lastIndexOf('](')
        if (lastResource < start) break
        if (!matches(LINK, text, start) || text[end] === '^' || text.startsWith('\\!', start - 2)) return undefined
        const from = text[start - 1] === '!' ? start - 1 : start
        take(from < start ? 'image' : 'link', from, text.indexOf(')', LINK.lastIndex) + 1)
        tokens.push({ type: 'label', start: from, end: LINK.lastIndex })
        break
      }
      default: {
        if (run[0] === '~' && run.length !== 2) break
        if (run[0] !== '~' && (text[start - 1] === '~' || text[end] === '~')) return undefined
        const { opens, closes } = flanking(text, start, end)
        const opener = openers.at(-1)
        if (closes && opener?.run === run && run.length <= 2 && openers.length <= MAX_NESTING) {
          const type = run === '~~' ? 'strikethrough' : run.length === 1 ? 'emphasis' : 'strong'
          tokens[opener.slot] = { type, start: opener.start, end }
          openers.pop()
          if (openers.length === 0) openMarks = ''
        } else if (closes && openMarks.includes(run.charAt(0))) {
          return undefined
        } else if (opens) {
          openers.push({ run, start, slot: tokens.push(undefined) - 1 })
          if (!openMarks.includes(run.charAt(0))) openMarks += run.charAt(0)
        }
      }
    }
  }
  return tokens.filter((token) => token !== undefined)
}

function matches(pattern: RegExp, text: string, at: number): boolean {
  return matchEnd(pattern, text, at) >= 0
}

/** The next run of exactly as many backticks, or -1. */
function closingRun(text: string, run: string, from: number): number {
  for (let start = text.indexOf('`', from); start >= 0; ) {
    let end = start + 1
    while (text[end] === '`') end++
    if (end - start === run.length) return start
    start = text.indexOf('`', end)
  }
  return -1
}

const WHITESPACE = 1
const PUNCTUATION = 2

/** CommonMark's test of whether a run can open and close emphasis. */
function flanking(text: string, start: number, end: number): { opens: boolean; closes: boolean } {
  const before = classify(text.charCodeAt(start - 1))
  const after = classify(text.charCodeAt(end))
  const left = !after || (after === PUNCTUATION && before !== undefined)
  const right = !before || (before === PUNCTUATION && after !== undefined)
  if (text[start] !== '_') return { opens: left, closes: right }
  return { opens: left && (before !== undefined || !right), closes: right && (after !== undefined || !left) }
}

/** micromark's own function tests Unicode properties, which are slow to compile, so ASCII is settled here. */
function classify(code: number): number | undefined {
  if (Number.isNaN(code) || isWhitespace(code)) return WHITESPACE
  if (code > LAST_ASCII) return classifyCharacter(code)
  return ASCII_PUNCTUATION.test(String.fromCharCode(code)) ? PUNCTUATION : undefined
}
