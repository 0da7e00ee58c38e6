import type { Span } from '../../base/source/span.ts'
import type { Line, Paragraph } from '../../markdown/syntax/tree.ts'
import { appendWrappedLine, isIgnoredLine, readLines } from '../inline/lines.ts'
import { parsePair } from '../inline/separator.ts'
import { joinSegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair, ReadLine } from '../model/inline-segment.ts'
import type { SpanKind } from '../model/span-index.ts'
import type { Entry } from '../model/value-node.ts'
import { reportIfMisplaced } from './misplaced.ts'
import { pairEntry } from './pairs.ts'

export interface ParagraphContent {
  /** The line of the first pair. */
  firstPairLine: Line | undefined
  /** The entries of all pairs but the last, which may turn out to be the label of the next block. */
  entries: Entry[]
  lastPair: Pair | undefined
  prose: Span[]
  /** Whether the last line that is not a comment belongs to a pair. */
  endsInPair: boolean
}

export function paragraphLines(context: ReadContext, paragraph: Paragraph): ReadLine[] {
  const lines = paragraph.lines.filter((line) => !isIgnoredLine(context, line))
  return readLines(context, lines)
}

/** Splits a paragraph into pairs and prose. If `holdsData` is false, lines that look like pairs are prose too. */
export function readParagraph(context: ReadContext, paragraph: Paragraph, holdsData: boolean): ParagraphContent {
  const content: ParagraphContent = {
    firstPairLine: undefined,
    entries: [],
    lastPair: undefined,
    prose: [],
    endsInPair: false,
  }
  let above: Line | undefined

  for (const line of paragraphLines(context, paragraph)) {
    const pair = parsePair(context, line)
    let kind = classifyLine(context, content, line, pair, above)
    if (kind === 'pair' && !holdsData) kind = 'prose'
    context.spanIndex?.add(kind, line, { line, above, pair })
    if (kind !== 'note') above = line
    switch (kind) {
      //     host: localhost
      case 'pair':
        if (content.lastPair) content.entries.push(pairEntry(context, content.lastPair))
        content.firstPairLine ??= line
        content.lastPair = pair
        content.endsInPair = true
        break
      //     motto: a value that
      //       wraps
      case 'wrap':
        if (content.lastPair) appendWrappedLine(content.lastPair.value, line)
        break
      //     Prose has no separator.
      case 'prose':
        content.prose.push(line)
        content.endsInPair = false
        break
      //     server:
      //       port: 80
      case 'indented-pair':
        context.reporter.report('indented-pair', line)
        content.endsInPair = true
    }
  }
  return content
}

function classifyLine(
  context: ReadContext,
  content: ParagraphContent,
  line: ReadLine,
  pair: Pair | undefined,
  above: Line | undefined,
): SpanKind {
  if (!pair && joinSegments(line.segments) === '') return 'note'
  if (reportIfMisplaced(context, line, above)) return 'misplaced'
  const isIndented = content.lastPair !== undefined && line.column > content.lastPair.line.column
  if (pair) return isIndented ? 'indented-pair' : 'pair'
  return isIndented && content.endsInPair ? 'wrap' : 'prose'
}
