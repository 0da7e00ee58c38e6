import type { Tokenizer } from '../events/tokenizer.ts'
import { lineEnd } from '../source/span.ts'

const SWALLOWING = /^([ \t]*)(?:>[^\n]?|((?:(?:[-+*]|\d{1,9}[.)])[ \t]+){1,101})(?:[>#<]|(?:--+|\*\*+)[ \t]*$))/gm

/**
 * A line means what it looks like. Where CommonMark would let one swallow its neighbours or its own text, the
 * tokenizer gets a stand-in of the same length, and the tree builder reads the real text at the same offsets:
 *
 *     > note        # note       a heading is one line, so it cannot take the pair below it
 *     - >=18        - x=18       an item's text starts no quote, heading, rule or HTML block
 */
export function mask(text: string, tokenizer: Tokenizer): string {
  return text.replace(SWALLOWING, (found: string, indent: string, markers: string | undefined, offset: number) => {
    // "^" also matches after U+2028, which ends no line in Markdown.
    if (offset > 0 && text[offset - 1] !== '\n') return found
    if (markers === undefined) return indent + '# '.slice(0, found.length - indent.length)
    const at = indent.length + markers.length
    const rest = text.slice(offset + at, lineEnd(text, offset))
    return startsBlock(rest, tokenizer) ? `${found.slice(0, at)}x${found.slice(at + 1)}` : found
  })
}

function startsBlock(line: string, tokenizer: Tokenizer): boolean {
  if (line.startsWith('#')) return /^#{1,6}(?![^ \t])/.test(line)
  if (!line.startsWith('<')) return true
  // A comment that goes on over the next lines has to stay one.
  if (line.startsWith('<!--')) return line.includes('-->')
  let isHtml = false
  tokenizer.blocks(line, 0, (events) => {
    isHtml ||= events[0]?.type === 'htmlFlow'
  })
  return isHtml
}
