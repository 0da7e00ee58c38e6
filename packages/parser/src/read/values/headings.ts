import type { Block, Heading, Paragraph } from '../../markdown/syntax/tree.ts'
import { readSegments } from '../inline/segments.ts'
import { parsePair } from '../inline/separator.ts'
import { joinSegments, keySegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, isComment, segment } from '../model/inline-segment.ts'
import { paragraphLines } from './paragraph.ts'

/**
 * Reads a heading's text without a final colon. Returns `'comment'` if the text is only a comment, which drops the
 * section, and `'empty'` if there is no text, in which case the heading is ignored.
 */
export function readHeading(context: ReadContext, heading: Heading): InlineSegment[] | 'comment' | 'empty' {
  const segments = keySegments(context, readSegments(context, heading, 'key'))
  removeFinalColon(segments)
  if (joinSegments(segments) !== '') return segments
  return segments.some(isComment) ? 'comment' : 'empty'
}

function removeFinalColon(segments: InlineSegment[]): void {
  const index = segments.findLastIndex(isVisible)
  const last = segments[index]
  if (last?.kind !== 'text') return
  const text = last.text.trimEnd()
  if (text.endsWith(':') || text.endsWith('：')) {
    segments[index] = segment('text', last.start, last.start + text.length - 1, text.slice(0, -1))
  }
}

function isVisible({ kind, text }: InlineSegment): boolean {
  if (kind === 'text') return text.trim() !== ''
  return text !== ''
}

/** Returns the first heading if it is the only one of level 1. Headings that are comments or empty do not count. */
export function findTitle(context: ReadContext, blocks: readonly Block[]): Heading | undefined {
  const first = blocks.find((block) => isNamedHeading(context, block))
  const hasOtherTitle = blocks.some((block) => block !== first && isLevelOne(block) && isNamedHeading(context, block))
  if (!first || hasOtherTitle) return undefined
  return isLevelOne(first) ? first : undefined
}

function isLevelOne(block: Block): block is Heading {
  return block.type === 'heading' && block.level === 1
}

function isNamedHeading(context: ReadContext, block: Block): boolean {
  if (block.type !== 'heading') return false
  const name = readHeading(context, block)
  return name !== 'comment' && name !== 'empty'
}

/**
 * Makes a heading of each underlined paragraph, unless that would swallow a pair. A paragraph that keeps its
 * `underline` is data with a horizontal rule under it.
 */
export function resolveUnderlines(
  context: ReadContext,
  blocks: readonly Block[],
  holdsData: boolean,
): readonly Block[] {
  if (!blocks.some((block) => block.type === 'paragraph' && block.underline)) return blocks
  const resolved: Block[] = []
  for (const block of blocks) {
    if (block.type === 'paragraph') resolved.push(...resolveUnderline(context, block, holdsData))
    else resolved.push(block)
  }
  return resolved
}

function resolveUnderline(context: ReadContext, paragraph: Paragraph, holdsData: boolean): Block[] {
  const level = paragraph.underline
  if (!level) return [paragraph]
  const lines = paragraphLines(context, paragraph)
  const first = lines[0]
  const last = lines.at(-1)
  if (!first || !last) return []
  const heading: Heading = { type: 'heading', level, start: first.start, end: last.end }
  if (!holdsData) return [heading]

  // `---` can also be a horizontal rule, but `===` always makes a heading of the line above it.
  const candidates = level === 2 ? lines : lines.slice(0, -1)
  const lastPairLine = candidates.findLast((line) => parsePair(context, line))
  if (!lastPairLine) return [heading]
  if (level === 2) return [paragraph]
  const above: Paragraph = { ...paragraph, lines: paragraph.lines.filter((line) => line.start < last.start) }
  return [above, { ...heading, start: last.start }]
}
