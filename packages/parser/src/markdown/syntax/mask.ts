import { DIGIT_NINE, GREATER_THAN, SPACE } from '../../base/source/character-codes.ts'
import { lineEnd, skipIndent } from '../../base/source/span.ts'
import type { Tokenizer } from '../events/tokenizer.ts'

const HEADING_START = /^#{1,6}(?![^ \t])/
/** List markers, up to text that may start a block. */
const MARKERS = /(?:(?:[-+*]|\d{1,9}[.)])[ \t]+){1,101}(?=[>#<]|(?:--+|\*\*+)[ \t]*(?![^\n]))/y

/**
 * A line means what it looks like. Where CommonMark would let one swallow its neighbours or its own text, the
 * tokenizer gets a stand-in of the same length, and the tree builder reads the real text at the same offsets:
 *
 *     > note        # note       a heading is one line, so it cannot take the pair below it
 *     - >=18        - x=18       an item's text starts no quote, heading, rule or HTML block
 */
export function maskBlockMarkers(text: string, tokenizer: Tokenizer): string {
  const parts: string[] = []
  let done = 0
  const replace = (at: number, standIn: string): void => {
    parts.push(text.slice(done, at), standIn)
    done = at + standIn.length
  }
  for (let at = skipIndent(text, 0), end = 0; at < text.length; at = skipIndent(text, end + 1)) {
    end = lineEnd(text, at)
    const code = text.charCodeAt(at)
    MARKERS.lastIndex = at
    if (code === GREATER_THAN) replace(at, '# '.slice(0, end - at))
    // Most lines are a bullet and a word.
    else if (
      code <= DIGIT_NINE &&
      !(text.charCodeAt(at + 1) === SPACE && text.charCodeAt(at + 2) > GREATER_THAN) &&
      MARKERS.test(text)
    ) {
      const content = MARKERS.lastIndex
      if (startsBlock(text.slice(content, end), tokenizer)) replace(content, 'x')
    }
  }
  parts.push(text.slice(done))
  return parts.join('')
}

function startsBlock(line: string, tokenizer: Tokenizer): boolean {
  if (line.startsWith('#')) return HEADING_START.test(line)
  if (!line.startsWith('<')) return true
  // A comment that goes on over the next lines has to stay one.
  if (line.startsWith('<!--')) return line.includes('-->')
  let isHtml = false
  tokenizer.blocks(line, 0, (events) => {
    isHtml ||= events[0]?.type === 'htmlFlow'
  })
  return isHtml
}
