import { insert } from '../../base/source/edits.ts'
import { joinPieces } from '../../read/inline/text.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'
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
export function checkSplitLines(review: Review): void {
  for (const { passages } of review.visitsTo('item')) if (passages.length > 1) checkWrappedPair(review, passages)
  for (const { passages } of review.visitsTo('paragraph')) {
    if (passages.length < 2) continue
    const lines = passages.filter(({ form }) => form !== 'note')
    for (const [index, line] of lines.entries()) {
      const above = lines[index - 1]
      if (!above || above.form === line.form || review.isReported(line) || review.isReported(above)) continue
      if (above.form === 'pair' && line.form === 'prose') reportRest(review, above, runFrom(lines, index, 1))
      else if (above.form === 'prose' && line.form === 'pair' && isUnfinished(above))
        reportPair(
          review,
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
function checkWrappedPair(review: Review, [first, ...rest]: Passage[]): void {
  if (!first || first.pair || !isPhrase(review.typed(first))) return
  const pairs = rest.filter((line) => line.form === 'wrap' && SHORT_PAIR.test(review.typed(line)))
  if (!pairs[0] || pairs[0] !== rest[0]) return
  review.reporter.report('split-line', pairs[0], 'wrapped pair').offer(
    'nest it as an item',
    pairs.map(({ start }) => insert(start, '- ')),
  )
}

/** The prose lines from an index on, in one direction. */
function runFrom(lines: Passage[], index: number, step: number): Passage[] {
  const run: Passage[] = []
  for (let at = index; lines[at]?.form === 'prose'; at += step) run.push(lines[at] as Passage)
  return run
}

function isUnfinished({ line }: Passage): boolean {
  const text = joinPieces(line?.pieces ?? [])
  return countWords(text) >= FEWEST_WORDS_IN_A_WRAPPED_LINE && !endsSentence(text)
}

function reportRest(review: Review, pair: Passage, rest: Passage[]): void {
  const [first = pair] = rest
  review.reporter
    .report('split-line', first, 'rest')
    .offer('join it to the value above', review.join([pair, ...rest]))
    .offer('part it from the pair with a blank line', review.blankLineAbove(first))
    .offer('make both a comment', review.quote([pair, ...rest]))
}

function reportPair(review: Review, pair: Passage, sentence: Passage[], lines: Passage[]): void {
  const last = sentence.at(-1) ?? pair
  const gap = last === lines.at(-1) ? [] : [insert(last.end, '\n')]
  review.reporter
    .report('split-line', pair.key ?? pair, 'pair')
    .offer('make the sentence a comment', [...review.quote(sentence), ...gap])
    .offer('part the pair from the prose with a blank line', review.blankLineAbove(pair))
}
