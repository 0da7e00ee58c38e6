import { insert } from '../../base/source/edits.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords, endsSentence, isPhrase } from '../words.ts'

/** A shorter line above a pair is a label. */
const FEWEST_WORDS_IN_A_WRAPPED_LINE = 4
const SHORT_PAIR = /^[^\s:：`]+(?:: |：)\S/

/**
 * A page shows a paragraph's lines as one text.
 *
 *     motto: fresh bread          This page changes the prices and
 *     every day                   not the zones: those stay.
 */
export function checkSplitLines(context: RuleContext): void {
  for (const { spans } of context.visitsTo('item')) if (spans.length > 1) checkWrappedPair(context, spans)
  for (const { spans } of context.visitsTo('paragraph')) {
    if (spans.length < 2) continue
    const lines = spans.filter(({ kind: form }) => form !== 'note')
    for (const [index, line] of lines.entries()) {
      const above = lines[index - 1]
      if (!above || above.kind === line.kind || context.isReported(line) || context.isReported(above)) continue
      if (above.kind === 'pair' && line.kind === 'prose') reportRest(context, above, runFrom(lines, index, 1))
      else if (above.kind === 'prose' && line.kind === 'pair' && isUnfinished(above))
        reportPair(
          context,
          line,
          [...runFrom(lines, index - 1, -1).reverse(), line, ...runFrom(lines, index + 1, 1)],
          lines,
        )
    }
  }
}

/**
 *     - server
 *       port: 80
 */
function checkWrappedPair(context: RuleContext, [first, ...rest]: ClassifiedSpan[]): void {
  if (!first || first.pair || !isPhrase(context.typed(first))) return
  const pairs = rest.filter((line) => line.kind === 'wrap' && SHORT_PAIR.test(context.typed(line)))
  if (!pairs[0] || pairs[0] !== rest[0]) return
  context.reporter.report('split-line', pairs[0], 'wrapped pair').offer(
    'nest it as an item',
    pairs.map(({ start }) => insert(start, '- ')),
  )
}

/** The prose lines from an index on, in one direction. */
function runFrom(lines: ClassifiedSpan[], index: number, step: number): ClassifiedSpan[] {
  const run: ClassifiedSpan[] = []
  for (let at = index; lines[at]?.kind === 'prose'; at += step) run.push(lines[at] as ClassifiedSpan)
  return run
}

function isUnfinished({ line }: ClassifiedSpan): boolean {
  const text = joinSegments(line?.segments ?? [])
  return countWords(text) >= FEWEST_WORDS_IN_A_WRAPPED_LINE && !endsSentence(text)
}

function reportRest(context: RuleContext, pair: ClassifiedSpan, rest: ClassifiedSpan[]): void {
  const [first = pair] = rest
  context.reporter
    .report('split-line', first, 'rest')
    .offer('join it to the value above', context.join([pair, ...rest]))
    .offer('part it from the pair with a blank line', context.blankLineAbove(first))
    .offer('make both a comment', context.quote([pair, ...rest]))
}

function reportPair(
  context: RuleContext,
  pair: ClassifiedSpan,
  sentence: ClassifiedSpan[],
  lines: ClassifiedSpan[],
): void {
  const last = sentence.at(-1) ?? pair
  const gap = last === lines.at(-1) ? [] : [insert(last.end, '\n')]
  context.reporter
    .report('split-line', pair.key ?? pair, 'pair')
    .offer('make the sentence a comment', [...context.quote(sentence), ...gap])
    .offer('part the pair from the prose with a blank line', context.blankLineAbove(pair))
}
