import { isWhitespace } from '../../base/source/span.ts'
import type { InlineToken } from '../../markdown/events/event.ts'
import { matchEnd } from '../../markdown/events/scan-leaves.ts'
import { touchesCjk } from './cjk-bold.ts'

const PATH_START = /^[/.]/
/** Matches several words, or a key with its colon. A single word between `__`, as in `__init__`, is a name. */
const WORDS_OR_KEY = /\s|[:：]$/
/** Matches what may follow markup: white space or the end, after at most one punctuation mark. */
const BOUNDARY_AFTER = /[:,;.!?)]?(?:\s|$)/y

/**
 * Returns whether italic, bold or struck text counts as markup. It must stand apart from the text between `from` and
 * `to` on both sides, so that the asterisks in `a*b*c` or in a glob stay in the value.
 */
export function countsAsMarkup(source: string, token: InlineToken, from: number, to: number): boolean {
  const { type, start, end } = token
  const markerLength = type === 'emphasis' ? 1 : 2
  const content = source.slice(start + markerLength, end - markerLength)
  if (PATH_START.test(content)) return false
  if (type === 'strong' && source[start] === '_' && !WORDS_OR_KEY.test(content)) return false
  if (start > from) {
    if (content.includes('\n')) return false
    if (!isSeparatedBefore(source, token)) return false
  }
  return isSeparatedAfter(source, token, to)
}

function isSeparatedBefore(source: string, { type, start }: InlineToken): boolean {
  if (isWhitespace(source.charCodeAt(start - 1))) return true
  return type === 'strong' && touchesCjk(source, start)
}

function isSeparatedAfter(source: string, { type, end }: InlineToken, to: number): boolean {
  const following = source.slice(end, Math.min(to, end + 2))
  if (matchEnd(BOUNDARY_AFTER, following, 0) >= 0) return true
  return type === 'strong' && touchesCjk(source, end - 2)
}
