import { replace } from '../../base/source/edits.ts'
import { skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Pair } from '../../read/model/inline-segment.ts'
import { hasPiece } from '../../read/model/inline-segment.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'
import { countWords } from '../words.ts'

const BLOCK_SCALAR = /^ *[|>][+-]?$/
const QUOTED_KEY = /^"[^"]+"$/
const NEXT_KEY = /(?<=\S) ([^\s:：]+)(?:: |：)(?=\S)/g
const WORD = /^(?!true$|false$)[a-z]+$/i
const CAPITAL = /^[A-Z]/
const LONGEST_JOINED_LINE = 2000

/** Pairs that are written as another format would have them, or as a formatter left them. */
export function checkForeignValues(review: Review): void {
  for (const passage of review.roles.passages) {
    const { pair, key, form } = passage
    if (!pair || !key || form !== 'pair') continue
    //     "port": 80
    if (review.text[key.start] === '"' && QUOTED_KEY.test(review.typed(key)))
      review.reporter
        .report('foreign-syntax', key, 'quotes')
        .offer('remove the quotation marks', review.unmark(key))
        .offer('keep them with backticks', review.backticks(key))
    const rest = review.text.slice(pair.colon + 1, passage.end)
    if (BLOCK_SCALAR.test(rest)) checkBlockScalar(review, passage, pair)
    else if (rest.includes(': ') || rest.includes('：')) checkJoinedPairs(review, passage, pair)
  }
}

/**
 *     - text: |
 *       one
 */
function checkBlockScalar(review: Review, { end, visit }: Passage, { colon, line }: Pair): void {
  const { text } = review
  const margin = visit?.block.type === 'item' && visit.passages[0]?.line === line ? visit.block.column : line.column
  const start = review.lineSpan(end).end + 1
  let last = end
  for (let at = start; at < text.length; at = review.lineSpan(at).end + 1) {
    const content = trimSpan(text, at, review.lineSpan(at).end)
    if (content.start === content.end) continue
    if (skipIndent(text, at) - at <= margin || (last === end && text[content.start] === '>')) break
    last = content.end
  }
  if (last === end) return
  const mark = { start: colon + 1, end }
  review.reporter
    .report('foreign-syntax', trimSpan(text, mark.start, mark.end), 'block scalar')
    .offer('use a fenced block', [replace(mark, ''), ...review.fence({ start, end: last })])
}

//     host: a port: 80
function checkJoinedPairs(review: Review, { key, value, visit, end }: Passage, { line }: Pair): void {
  if (!key || !value?.pieces || value.end > end || value.end - value.start > LONGEST_JOINED_LINE) return
  // A value with a character reference is spelt with care.
  if (hasPiece(value.pieces, 'reference')) return
  const isPlain = (at: number): boolean =>
    value.pieces?.some((next) => next.kind === 'text' && next.start <= at && at < next.end) === true
  const typed = review.typed(value)
  const keys = [...typed.matchAll(NEXT_KEY)].filter(({ index }) => isPlain(value.start + index + 1))
  const [first, last] = [keys[0], keys.at(-1)]
  if (!first || !last) return
  const isItem = visit?.block.type === 'item'
  const [firstValue, lastValue] = [typed.slice(0, first.index), typed.slice(last.index + last[0].length)]
  // "Star Wars: Andor" is a title, and "use this when: in a hurry" a sentence.
  const isTitle = CAPITAL.test(firstValue) && CAPITAL.test(first[1] ?? '') && CAPITAL.test(lastValue)
  const areAlike = keys.every(([, name = '']) => CAPITAL.test(name) === CAPITAL.test(review.typed(key)))
  const isShort = countWords(firstValue) <= (isItem ? 1 : 3) && countWords(lastValue) <= (isItem ? 1 : 2)
  // Formatters seldom join an item's lines, so there plain words are not enough: "see also: docs".
  if (isItem && [firstValue, lastValue].every((text) => WORD.test(text))) return
  if (isTitle || !areAlike || !(isShort || (!isItem && keys.length > 1))) return
  const gaps = keys.map(({ index }) => ({ start: value.start + index, end: value.start + index + 1 }))
  review.reporter
    .report('foreign-syntax', { start: value.start + first.index + 1, end: value.end }, 'joined')
    .offer(
      'give each pair its own line',
      gaps.map((gap) => replace(gap, `\n${' '.repeat(line.column)}`)),
    )
    .offer('put the value in backticks', review.backticks(value))
}
