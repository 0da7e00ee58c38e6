import { joinPieces } from '../inline/text.ts'
import type { Pair } from '../model/piece.ts'
import { isWhitespace } from '../source/span.ts'
import type { Page } from './page.ts'

const MOST_WORDS_IN_A_KEY = 5

/**
 *     port:80
 *     Before you change anything on this page: ask.
 */
export function checkPairs({ text, roles, reporter }: Page): void {
  for (const { form, pair, key, visit, start } of roles.passages) {
    if (!pair || form !== 'pair') continue
    if (key && touchesColon(text, pair)) reporter.report('no-space', { start: pair.colon, end: pair.colon + 1 })
    if (visit?.block.type === 'paragraph' && isSentence(pair))
      reporter.report('looks-like-prose', { start, end: pair.colon })
  }
}

function touchesColon(text: string, { value, colon }: Pair): boolean {
  if (text[colon] !== ':' || isWhitespace(text.charCodeAt(colon + 1))) return false
  const first = value.find((next) => next.text !== '')
  return first !== undefined && (first.kind !== 'text' || !isWhitespace(first.text.charCodeAt(0)))
}

function isSentence({ key }: Pair): boolean {
  return joinPieces(key).split(/\s+/, MOST_WORDS_IN_A_KEY + 1).length > MOST_WORDS_IN_A_KEY
}
