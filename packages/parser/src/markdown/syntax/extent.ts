import type { Span } from '../../base/source/span.ts'
import type { Block } from './tree.ts'

/** Returns the span of a block with everything inside it. For a heading, that is only its text. */
export function extentOf(block: Block): Span {
  switch (block.type) {
    case 'paragraph':
      return { start: block.lines[0]?.start ?? 0, end: block.lines.at(-1)?.end ?? 0 }
    case 'table':
      return { start: block.header.start, end: block.end }
    case 'code':
      return { start: block.start, end: block.fenceEnd }
    case 'item': {
      const last = block.blocks.at(-1)
      return { start: block.start, end: last ? extentOf(last).end : block.end }
    }
    default:
      return { start: block.start, end: block.end }
  }
}
