import type { Span } from '../../base/source/span.ts'
import { addBlock, type BuildState, quoteAbove } from './build-state.ts'
import type { Line, Neighbour, Paragraph } from './tree.ts'

const BACKTICK_BEFORE_COLON = /^[^:：`]*`/
const BACKTICK_RUN = /`+/

/**
 * Adds a paragraph's lines, and returns the last paragraph that they make. A line that is not indented under its item
 * leaves that item and starts a new paragraph.
 */
export function addLines(state: BuildState, lines: Line[]): Paragraph | undefined {
  if (lines.length === 1) return addParagraph(state, lines, quoteAbove(state, lines[0] as Line))
  let paragraph: Paragraph | undefined
  for (const line of lines) {
    if (!paragraph) {
      paragraph = addParagraph(state, [line], quoteAbove(state, line))
    } else if (!endsCodeSpan(state.text, paragraph, line) && leaveItems(state, line.column)) {
      paragraph = addParagraph(state, [line], 'item')
    } else {
      paragraph.lines.push(line)
    }
  }
  return paragraph
}

export function addParagraph(state: BuildState, lines: Line[], follows: Neighbour | undefined): Paragraph {
  const paragraph: Paragraph = { type: 'paragraph', lines, follows, underline: undefined }
  addBlock(state, paragraph)
  return paragraph
}

/** Prettier removes the indent of a line that ends a code span from the line above, so that line stays in its item. */
function endsCodeSpan(text: string, paragraph: Paragraph, line: Line): boolean {
  if (line.column !== 0) return false
  if (!BACKTICK_BEFORE_COLON.test(text.slice(line.start, line.end))) return false
  const above = paragraph.lines.at(-1) ?? line
  return hasUnpairedBackticks(text, line) && hasUnpairedBackticks(text, above)
}

function hasUnpairedBackticks(text: string, { start, end }: Span): boolean {
  const runs = text.slice(start, end).split(BACKTICK_RUN).length - 1
  return runs % 2 === 1
}

/** Leaves the items whose marker is at or after `column`. Returns whether there were any. */
function leaveItems({ openItems }: BuildState, column: number): boolean {
  let depth = openItems.length
  while (depth > 0 && (openItems[depth - 1]?.column ?? -1) >= column) depth--
  if (depth === openItems.length) return false
  openItems.fill(openItems[depth - 1], depth)
  return true
}
