import type { Span } from '../../base/source/span.ts'
import type { Block } from './tree.ts'

/** A block with all that it holds. A heading's is its text alone. */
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
