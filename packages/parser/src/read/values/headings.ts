import type { Block, Heading, Paragraph } from '../../markdown/syntax/tree.ts'
import { readSegments } from '../inline/segments.ts'
import { pairOf } from '../inline/separator.ts'
import { joinSegments, keySegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, isComment, segment } from '../model/inline-segment.ts'
import { paragraphLines } from './paragraph.ts'

/** A heading's text, less a colon at its end. `comment` drops the section, and `empty` is no heading at all. */
export function readHeading(context: ReadContext, heading: Heading): InlineSegment[] | 'comment' | 'empty' {
  const segments = keySegments(context, readSegments(context, heading, 'key'))
  const index = segments.findLastIndex(({ kind, text }) => (kind === 'text' ? text.trim() : text) !== '')
  const last = segments[index]
  const text = last?.text.trimEnd() ?? ''
  if (last?.kind === 'text' && (text.endsWith(':') || text.endsWith('：'))) {
    segments[index] = segment('text', last.start, last.start + text.length - 1, text.slice(0, -1))
  }
  if (joinSegments(segments) !== '') return segments
  return segments.some(isComment) ? 'comment' : 'empty'
}

/** The first heading, if it is the only one of level 1. Headings that are comments or empty do not count. */
export function findTitle(context: ReadContext, blocks: readonly Block[]): Heading | undefined {
  const isNamed = (block: Block): block is Heading =>
    block.type === 'heading' && Array.isArray(readHeading(context, block))
  const first = blocks.find(isNamed)
  const isAlone = !blocks.some(
    (block) => block !== first && block.type === 'heading' && block.level === 1 && isNamed(block),
  )
  return first?.level === 1 && isAlone ? first : undefined
}

/**
 * Makes a heading of each underlined paragraph, unless that would swallow a pair. A paragraph that keeps its
 * `underline` is data that sits on a rule.
 */
export function resolveUnderlines(
  context: ReadContext,
  blocks: readonly Block[],
  holdsData: boolean,
): readonly Block[] {
  if (!blocks.some((block) => block.type === 'paragraph' && block.underline)) return blocks
  return blocks.flatMap((block): Block | Block[] => {
    if (block.type !== 'paragraph' || !block.underline) return block
    const lines = paragraphLines(context, block)
    const [first, last] = [lines[0], lines.at(-1)]
    if (!first || !last) return []
    const heading: Heading = { type: 'heading', level: block.underline, start: first.start, end: last.end }
    const lastPair = holdsData
      ? lines.findLast((line) => (block.underline === 2 || line !== last) && pairOf(context, line))
      : undefined
    if (!lastPair) return heading
    if (block.underline === 2) return block
    const above: Paragraph = { ...block, lines: block.lines.filter(({ start }) => start < last.start) }
    return [above, { ...heading, start: last.start }]
  })
}
