import { DIGIT_NINE, GREATER_THAN, SPACE } from '../../base/source/character-codes.ts'
import { lineEnd, skipIndent } from '../../base/source/span.ts'
import { matchEnd } from '../events/scan-leaves.ts'
import type { Tokenizer } from '../events/tokenizer.ts'

const HEADING_START = /^#{1,6}(?![^ \t])/
/** Matches the list markers before text that may start a block, such as the `- ` of `- >=18` or of `- ---`. */
const MARKERS = /(?:(?:[-+*]|\d{1,9}[.)])[ \t]+){1,101}(?=[>#<]|(?:--+|\*\*+)[ \t]*(?![^\n]))/y

/**
 * Makes each line mean what it looks like. Where CommonMark would let a marker take over the next lines or an item's
 * text, the tokenizer gets a placeholder of the same length,
 * and the tree builder reads the real text at the same offsets:
 *
 *     > note        # note       a heading is one line, so it cannot take the pair below it
 *     - >=18        - x=18       an item's text starts no quote, heading, rule or HTML block
 */
export function maskBlockMarkers(text: string, tokenizer: Tokenizer): string {
  const parts: string[] = []
  let copiedUpTo = 0
  const replace = (at: number, placeholder: string): void => {
    parts.push(text.slice(copiedUpTo, at), placeholder)
    copiedUpTo = at + placeholder.length
  }
  for (let at = skipIndent(text, 0), end = 0; at < text.length; at = skipIndent(text, end + 1)) {
    end = lineEnd(text, at)
    if (text.charCodeAt(at) === GREATER_THAN) {
      replace(at, '# '.slice(0, end - at))
      continue
    }
    const contentStart = findBlockLikeItemText(text, at)
    if (contentStart >= 0 && startsBlock(text.slice(contentStart, end), tokenizer)) replace(contentStart, 'x')
  }
  parts.push(text.slice(copiedUpTo))
  return parts.join('')
}

/** Returns the start of an item's text if that text may start a block, and otherwise -1. */
function findBlockLikeItemText(text: string, at: number): number {
  // Most lines are a word, or a bullet and a word, and need no regular expression.
  if (text.charCodeAt(at) > DIGIT_NINE) return -1
  if (text.charCodeAt(at + 1) === SPACE && text.charCodeAt(at + 2) > GREATER_THAN) return -1
  return matchEnd(MARKERS, text, at)
}

function startsBlock(line: string, tokenizer: Tokenizer): boolean {
  if (line.startsWith('#')) return HEADING_START.test(line)
  if (!line.startsWith('<')) return true
  // A comment that continues on the next lines must remain a comment.
  if (line.startsWith('<!--')) return line.includes('-->')
  let isHtml = false
  tokenizer.blocks(line, 0, (events) => {
    if (events[0]?.type === 'htmlFlow') isHtml = true
  })
  return isHtml
}
