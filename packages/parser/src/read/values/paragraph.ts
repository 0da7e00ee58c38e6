import type { Span } from '../../base/source/span.ts'
import type { Line, Paragraph } from '../../markdown/syntax/tree.ts'
import { isIgnoredLine, readLines, wrap } from '../inline/lines.ts'
import { pairOf } from '../inline/separator.ts'
import { joinSegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import type { Pair, ReadLine } from '../model/inline-segment.ts'
import type { Entry } from '../model/value-node.ts'
import { reportIfMisplaced } from './misplaced.ts'
import { pairEntry } from './pairs.ts'

export interface ParagraphContent {
  /** The line of the first pair. */
  firstPair: Line | undefined
  /** Every pair but the last. */
  entries: Entry[]
  last: Pair | undefined
  prose: Span[]
  /** Whether the last line that says anything is a pair's. */
  endsInPair: boolean
}

export function paragraphLines(context: ReadContext, paragraph: Paragraph): ReadLine[] {
  const lines = paragraph.lines.filter((line) => !isIgnoredLine(context, line))
  return readLines(context, lines)
}

export function readParagraph(context: ReadContext, paragraph: Paragraph, holdsData: boolean): ParagraphContent {
  const content: ParagraphContent = { firstPair: undefined, entries: [], last: undefined, prose: [], endsInPair: false }
  let above: Line | undefined

  const formOf = (line: ReadLine, pair: Pair | undefined) => {
    if (!pair && joinSegments(line.segments) === '') return 'note'
    if (reportIfMisplaced(context, line, above)) return 'misplaced'
    const isIndented = content.last !== undefined && line.column > content.last.line.column
    if (!pair) return isIndented && content.endsInPair ? 'wrap' : 'prose'
    if (!holdsData) return 'prose'
    return isIndented ? 'indented-pair' : 'pair'
  }

  for (const line of paragraphLines(context, paragraph)) {
    const pair = pairOf(context, line)
    const form = formOf(line, pair)
    context.spanIndex?.add(form, line, { line, above, pair })
    if (form !== 'note') above = line
    switch (form) {
      //     host: localhost
      case 'pair':
        if (content.last) content.entries.push(pairEntry(context, content.last))
        content.firstPair ??= line
        content.last = pair
        content.endsInPair = true
        break
      //     motto: a value that
      //       wraps
      case 'wrap':
        wrap(content.last?.value ?? [], line)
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
