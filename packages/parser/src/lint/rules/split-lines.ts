import { insert } from '../../base/source/edits.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords, endsSentence, isPhrase } from '../words.ts'

/** A shorter line above a pair is a label. */
const MIN_WORDS_IN_WRAPPED_LINE = 4
/** A pair whose key is one word, such as `port: 80`. */
const SHORT_PAIR = /^[^\s:：`]+(?:: |：)\S/

/**
 * Reports neighbouring lines that are read separately, although the page shows them as one text.
 *
 *     motto: fresh bread          This page changes the prices and
 *     every day                   not the zones: those stay.
 */
export function checkSplitLines(context: RuleContext): void {
  for (const { spans } of context.blocksOfType('item')) {
    if (spans.length > 1) checkWrappedPair(context, spans)
  }
  for (const { spans } of context.blocksOfType('paragraph')) {
    if (spans.length > 1) checkParagraph(context, spans)
  }
}

function checkParagraph(context: RuleContext, spans: ClassifiedSpan[]): void {
  const lines = spans.filter((span) => span.kind !== 'note')
  for (const [index, line] of lines.entries()) {
    const above = lines[index - 1]
    if (!above || above.kind === line.kind) continue
    if (context.isReported(line) || context.isReported(above)) continue
    if (above.kind === 'pair' && line.kind === 'prose') {
      reportProseAfterPair(context, above, collectProse(lines, index, 1))
    } else if (above.kind === 'prose' && line.kind === 'pair' && isUnfinished(above)) {
      const before = collectProse(lines, index - 1, -1).reverse()
      const after = collectProse(lines, index + 1, 1)
      reportPairInSentence(context, line, [...before, line, ...after], lines)
    }
  }
}

/**
 * Reports a pair that only continues the text of a plain item.
 *
 *     - server
 *       port: 80
 */
function checkWrappedPair(context: RuleContext, [first, ...rest]: ClassifiedSpan[]): void {
  if (!first || first.pair || !isPhrase(context.textOf(first))) return
  const pairs = rest.filter((line) => line.kind === 'wrap' && SHORT_PAIR.test(context.textOf(line)))
  if (!pairs[0] || pairs[0] !== rest[0]) return
  context.reporter.report('split-line', pairs[0], 'wrapped pair').offer(
    'nest it as an item',
    pairs.map(({ start }) => insert(start, '- ')),
  )
}

/** Collects consecutive lines of prose from `index` on, downwards if `step` is 1 and upwards if it is -1. */
function collectProse(lines: ClassifiedSpan[], index: number, step: number): ClassifiedSpan[] {
  const run: ClassifiedSpan[] = []
  for (let at = index; ; at += step) {
    const line = lines[at]
    if (line?.kind !== 'prose') break
    run.push(line)
  }
  return run
}

function isUnfinished({ line }: ClassifiedSpan): boolean {
  const text = joinSegments(line?.segments ?? [])
  return countWords(text) >= MIN_WORDS_IN_WRAPPED_LINE && !endsSentence(text)
}

function reportProseAfterPair(context: RuleContext, pair: ClassifiedSpan, rest: ClassifiedSpan[]): void {
  const [first = pair] = rest
  context.reporter
    .report('split-line', first, 'rest')
    .offer('join it to the value above', context.joinLines([pair, ...rest]))
    .offer('separate it from the pair with a blank line', context.blankLineAbove(first))
    .offer('make both a comment', context.quoteLines([pair, ...rest]))
}

function reportPairInSentence(
  context: RuleContext,
  pair: ClassifiedSpan,
  sentence: ClassifiedSpan[],
  lines: ClassifiedSpan[],
): void {
  const last = sentence.at(-1) ?? pair
  const blankLine = last === lines.at(-1) ? [] : [insert(last.end, '\n')]
  context.reporter
    .report('split-line', pair.key ?? pair, 'pair')
    .offer('make the sentence a comment', [...context.quoteLines(sentence), ...blankLine])
    .offer('separate the pair from the prose with a blank line', context.blankLineAbove(pair))
}
