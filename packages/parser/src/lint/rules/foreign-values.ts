import { replace } from '../../base/source/edits.ts'
import { type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import { hasSegment, type InlineSegment, type Pair } from '../../read/model/inline-segment.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { countWords } from '../words.ts'

/** The indicator of a YAML block scalar, such as `|` or `>-`. */
const BLOCK_SCALAR = /^ *[|>][+-]?$/
const QUOTED_KEY = /^"[^"]+"$/
/** A further key inside a value, such as ` port: ` in `a port: 80`. */
const NEXT_KEY = /(?<=\S) ([^\s:：]+)(?:: |：)(?=\S)/g
const PLAIN_WORD = /^(?!true$|false$)[a-z]+$/i
const CAPITAL = /^[A-Z]/
const MAX_JOINED_LENGTH = 2000

/** Reports pairs that are written in the syntax of another format, or that a formatter has joined. */
export function checkForeignValues(context: RuleContext): void {
  for (const span of context.spanIndex.spans) {
    const { pair, key } = span
    if (span.kind !== 'pair' || !pair || !key) continue
    checkQuotedKey(context, key)
    const rest = context.text.slice(pair.colon + 1, span.end)
    if (BLOCK_SCALAR.test(rest)) checkBlockScalar(context, span, pair)
    else if (rest.includes(': ') || rest.includes('：')) checkJoinedPairs(context, span, pair, key)
  }
}

/** Reports `"port": 80`. */
function checkQuotedKey(context: RuleContext, key: Span): void {
  if (context.text[key.start] !== '"' || !QUOTED_KEY.test(context.textOf(key))) return
  context.reporter
    .report('foreign-syntax', key, 'quotes')
    .offer('remove the quotation marks', context.stripMarks(key))
    .offer('keep them with backticks', context.backticks(key))
}

/**
 * Reports a YAML block scalar.
 *
 *     - text: |
 *       one
 */
function checkBlockScalar(context: RuleContext, { end, record }: ClassifiedSpan, pair: Pair): void {
  let margin = pair.line.column
  if (record?.block.type === 'item' && record.spans[0]?.line === pair.line) margin = record.block.column
  const body = findIndentedLines(context, context.lineSpan(end).end + 1, margin)
  if (!body) return
  const indicator = { start: pair.colon + 1, end }
  context.reporter
    .report('foreign-syntax', trimSpan(context.text, indicator.start, indicator.end), 'block scalar')
    .offer('use a fenced block', [replace(indicator, ''), ...context.fence(body)])
}

/** Returns the lines from `start` on that are indented deeper than `margin`, unless they begin with a quote. */
function findIndentedLines(context: RuleContext, start: number, margin: number): Span | undefined {
  const { text } = context
  let lines: Span | undefined
  for (let offset = start; offset < text.length; offset = context.lineSpan(offset).end + 1) {
    const content = trimSpan(text, offset, context.lineSpan(offset).end)
    if (content.start === content.end) continue
    if (skipIndent(text, offset) - offset <= margin) break
    if (!lines && text[content.start] === '>') break
    lines = { start, end: content.end }
  }
  return lines
}

/** Reports `host: a port: 80`. */
function checkJoinedPairs(context: RuleContext, span: ClassifiedSpan, pair: Pair, key: Span): void {
  const { value } = span
  if (!value?.segments) return
  if (value.end > span.end || value.end - value.start > MAX_JOINED_LENGTH) return
  const { segments } = value
  // A character reference shows that the value was written with care.
  if (hasSegment(segments, 'reference')) return

  const text = context.textOf(value)
  const matches = [...text.matchAll(NEXT_KEY)].filter((match) => isInPlainText(segments, value.start + match.index + 1))
  const [first] = matches
  if (!first) return
  const isItem = span.record?.block.type === 'item'
  if (!looksJoined(context.textOf(key), text, matches, isItem)) return

  const lineBreak = `\n${' '.repeat(pair.line.column)}`
  const lineBreaks = matches.map(({ index }) =>
    replace({ start: value.start + index, end: value.start + index + 1 }, lineBreak),
  )
  context.reporter
    .report('foreign-syntax', { start: value.start + first.index + 1, end: value.end }, 'joined')
    .offer('give each pair its own line', lineBreaks)
    .offer('put the value in backticks', context.backticks(value))
}

function isInPlainText(segments: readonly InlineSegment[], offset: number): boolean {
  return segments.some(({ kind, start, end }) => kind === 'text' && start <= offset && offset < end)
}

/** Returns whether the matches of `NEXT_KEY` in a value are more likely keys than ordinary text. */
function looksJoined(key: string, value: string, matches: RegExpExecArray[], isItem: boolean): boolean {
  const first = matches[0]
  const last = matches.at(-1)
  if (!first || !last) return false
  const names = matches.map(([, name = '']) => name)
  const firstValue = value.slice(0, first.index)
  const lastValue = value.slice(last.index + last[0].length)

  // "Star Wars: Andor" is a title.
  if ([firstValue, names[0] ?? '', lastValue].every((text) => CAPITAL.test(text))) return false
  if (names.some((name) => CAPITAL.test(name) !== CAPITAL.test(key))) return false

  if (isItem) {
    // Formatters seldom join the lines of an item, so plain words such as "see also: docs" are not enough there.
    if (PLAIN_WORD.test(firstValue) && PLAIN_WORD.test(lastValue)) return false
    return countWords(firstValue) <= 1 && countWords(lastValue) <= 1
  }
  if (matches.length > 1) return true
  // "use this when: in a hurry" is a sentence.
  return countWords(firstValue) <= 3 && countWords(lastValue) <= 2
}
