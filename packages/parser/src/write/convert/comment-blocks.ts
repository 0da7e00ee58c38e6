import { type Span, skipIndent } from '../../base/source/span.ts'
import type { ForeignSource } from './source.ts'

/** The start of a line comment, such as `# ` or `// `. */
const LINE_MARKER = /^(?:#+|\/\/+) ?/
/** The slashes and asterisks that open and close a block comment. */
const BLOCK_MARKERS = /^\/\*+ ?|\s*\*+\/$/g
/** The ` * ` that starts an inner line of a block comment. */
const BLOCK_MARGIN = /^\s*\*(?: |$)/
/** A line of punctuation such as `-----`, or the punctuation around a title such as `=== Server ===`. */
const DECORATION = /^[-=#*~_+/ ]*$|^[-=#*]{3,} *| *[-=#*]{3,}$|^-- /g
const CONTROL_CHARACTERS = /[\p{Cc}\u2028\u2029]/gu

/** A run of comments with no blank line between them. */
export interface CommentBlock extends Span {
  /** The text, without comment markers and decoration. */
  lines: string[]
}

/** Groups the comments of a source into blocks, and drops the blocks that have no text. */
export function commentBlocksOf(source: ForeignSource): CommentBlock[] {
  const blocks: CommentBlock[] = []
  for (const { start, end } of source.comments) {
    const lines = stripMarkers(source.text.slice(start, end)).map(stripDecoration)
    const previous = blocks.at(-1)
    if (previous && continuesBlock(source, previous, start)) {
      previous.end = end
      previous.lines.push(...lines)
    } else {
      blocks.push({ start, end, lines })
    }
  }
  return blocks.map(trimBlock).filter((block) => block.lines.length > 0)
}

function stripMarkers(comment: string): string[] {
  if (!comment.startsWith('/*')) return [comment.replace(LINE_MARKER, '')]
  return comment.replace(BLOCK_MARKERS, '').split('\n').map(stripMargin)
}

function stripMargin(line: string): string {
  return BLOCK_MARGIN.test(line) ? line.replace(BLOCK_MARGIN, '') : line.trim()
}

function stripDecoration(line: string): string {
  return line.replace(CONTROL_CHARACTERS, ' ').trimEnd().replace(DECORATION, '')
}

/** A comment continues a block if it starts the next line, in the same column. */
function continuesBlock({ text, lines }: ForeignSource, block: CommentBlock, commentStart: number): boolean {
  const { line, column } = lines.position(commentStart)
  if (line !== lines.position(block.end).line + 1) return false
  if (column !== lines.position(block.start).column) return false
  return skipIndent(text, commentStart - column + 1) === commentStart
}

/** Removes the blank lines at both ends, and the indent that all lines share. */
function trimBlock(block: CommentBlock): CommentBlock {
  const first = Math.max(0, block.lines.findIndex(Boolean))
  const lines = block.lines.slice(first, block.lines.findLastIndex(Boolean) + 1)
  let indent = Number.POSITIVE_INFINITY
  for (const line of lines) {
    if (line !== '') indent = Math.min(indent, skipIndent(line, 0))
  }
  return { ...block, lines: lines.map((line) => line.slice(indent)) }
}
