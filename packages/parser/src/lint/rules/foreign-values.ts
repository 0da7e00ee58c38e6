import { replace } from '../../base/source/edits.ts'
import { skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Pair } from '../../read/model/inline-segment.ts'
import { hasSegment } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords } from '../words.ts'

const BLOCK_SCALAR = /^ *[|>][+-]?$/
const QUOTED_KEY = /^"[^"]+"$/
const NEXT_KEY = /(?<=\S) ([^\s:：]+)(?:: |：)(?=\S)/g
const WORD = /^(?!true$|false$)[a-z]+$/i
const CAPITAL = /^[A-Z]/
const LONGEST_JOINED_LINE = 2000

/** Pairs that are written as another format would have them, or as a formatter left them. */
export function checkForeignValues(context: RuleContext): void {
  for (const classified of context.spanIndex.spans) {
    const { pair, key, kind: form } = classified
    if (!pair || !key || form !== 'pair') continue
    //     "port": 80
    if (context.text[key.start] === '"' && QUOTED_KEY.test(context.typed(key)))
      context.reporter
        .report('foreign-syntax', key, 'quotes')
        .offer('remove the quotation marks', context.unmark(key))
        .offer('keep them with backticks', context.backticks(key))
    const rest = context.text.slice(pair.colon + 1, classified.end)
    if (BLOCK_SCALAR.test(rest)) checkBlockScalar(context, classified, pair)
    else if (rest.includes(': ') || rest.includes('：')) checkJoinedPairs(context, classified, pair)
  }
}

/**
 *     - text: |
 *       one
 */
function checkBlockScalar(context: RuleContext, { end, record: visit }: ClassifiedSpan, { colon, line }: Pair): void {
  const { text } = context
  const margin = visit?.block.type === 'item' && visit.spans[0]?.line === line ? visit.block.column : line.column
  const start = context.lineSpan(end).end + 1
  let last = end
  for (let at = start; at < text.length; at = context.lineSpan(at).end + 1) {
    const content = trimSpan(text, at, context.lineSpan(at).end)
    if (content.start === content.end) continue
    if (skipIndent(text, at) - at <= margin || (last === end && text[content.start] === '>')) break
    last = content.end
  }
  if (last === end) return
  const mark = { start: colon + 1, end }
  context.reporter
    .report('foreign-syntax', trimSpan(text, mark.start, mark.end), 'block scalar')
    .offer('use a fenced block', [replace(mark, ''), ...context.fence({ start, end: last })])
}

//     host: a port: 80
function checkJoinedPairs(
  context: RuleContext,
  { key, value, record: visit, end }: ClassifiedSpan,
  { line }: Pair,
): void {
  if (!key || !value?.segments || value.end > end || value.end - value.start > LONGEST_JOINED_LINE) return
  // A value with a character reference is spelt with care.
  if (hasSegment(value.segments, 'reference')) return
  const isPlain = (at: number): boolean =>
    value.segments?.some((next) => next.kind === 'text' && next.start <= at && at < next.end) === true
  const typed = context.typed(value)
  const keys = [...typed.matchAll(NEXT_KEY)].filter(({ index }) => isPlain(value.start + index + 1))
  const [first, last] = [keys[0], keys.at(-1)]
  if (!first || !last) return
  const isItem = visit?.block.type === 'item'
  const [firstValue, lastValue] = [typed.slice(0, first.index), typed.slice(last.index + last[0].length)]
  // "Star Wars: Andor" is a title, and "use this when: in a hurry" a sentence.
  const isTitle = CAPITAL.test(firstValue) && CAPITAL.test(first[1] ?? '') && CAPITAL.test(lastValue)
  const areAlike = keys.every(([, name = '']) => CAPITAL.test(name) === CAPITAL.test(context.typed(key)))
  const isShort = countWords(firstValue) <= (isItem ? 1 : 3) && countWords(lastValue) <= (isItem ? 1 : 2)
  // Formatters seldom join an item's lines, so there plain words are not enough: "see also: docs".
  if (isItem && [firstValue, lastValue].every((text) => WORD.test(text))) return
  if (isTitle || !areAlike || !(isShort || (!isItem && keys.length > 1))) return
  const gaps = keys.map(({ index }) => ({ start: value.start + index, end: value.start + index + 1 }))
  context.reporter
    .report('foreign-syntax', { start: value.start + first.index + 1, end: value.end }, 'joined')
    .offer(
      'give each pair its own line',
      gaps.map((gap) => replace(gap, `\n${' '.repeat(line.column)}`)),
    )
    .offer('put the value in backticks', context.backticks(value))
}
