import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { ITEM_START, isDelimiterRow } from '../../read/values/misplaced.ts'
import type { RuleContext } from '../rule-context.ts'

const MAY_BE_LOOKALIKE = /^[-+*#|[\d•◦‣·●○▪＃]/
const HASHES = /^[#＃]+\s*/
const BULLET = /^(?:[•◦‣·●○▪]\s*|[-+*](?![-+*>= \t]|$)\s*)/
const NUMBER = /^\d{1,9}[.)]/
const BOX = /^\[[ xX]\] /
const TOUCHING_BOX = /^(?:\[\] +|\[[ xX]\](?! ))/
const LONGEST_HEADER = 2000
const ROW = /^\|.*\|$/

/** Lines that start like a block, but that Markdown reads as text. */
export function checkLookalikes(context: RuleContext): void {
  //     Text
  //     2. a number that starts no list
  for (const classified of context.spanIndex.spans)
    if (classified.above && classified.kind !== 'misplaced' && ITEM_START.test(context.typed(classified)))
      context.reporter
        .report('not-markup', classified, 'item')
        .offer('add a blank line above it', context.blankLineAbove(classified))
  for (const { block } of context.visitsTo('item')) {
    const first = block.blocks[0]
    if (first?.type === 'paragraph' && first.lines[0]) checkBox(context, first.lines[0])
  }
  // A broken table is one error, and not a warning for each row as well.
  for (const { block, spans } of context.visitsTo('paragraph'))
    if (!block.lines.some((line) => isDelimiterRow(context.typed(line))))
      for (const classified of spans) checkLineStart(context, classified)
}

/**
 *     #Name
 *     -key
 *     • a
 *     [x] a box without its bullet
 *     | a row | without its table |
 */
function checkLineStart(context: RuleContext, classified: ClassifiedSpan): void {
  const { kind: form, line, start } = classified
  const first = line?.segments[0]
  const typed = context.typed(classified)
  if (form === 'note' || form === 'misplaced' || form === 'wrap') return
  if (!MAY_BE_LOOKALIKE.test(typed) || first?.kind !== 'text' || first.start !== start) return
  const report = (found: string, like: 'heading' | 'item', marker: string): void =>
    reportMarker(context, { start, end: start + found.length }, like, marker)
  const [hashes, bullet, number] = [HASHES, BULLET, NUMBER].map((pattern) => pattern.exec(typed)?.[0])
  if (hashes) report(hashes, 'heading', `${'#'.repeat(Math.min(hashes.trim().length, 6))} `)
  else if (bullet) report(bullet, 'item', '- ')
  else if (number && startsWord(typed.slice(number.length), false)) report(number, 'item', `${number} `)
  else if (BOX.test(typed)) report('[', 'item', '- [')
  else if (ROW.test(typed)) reportRow(context, classified)
}

function reportMarker(context: RuleContext, span: Span, like: 'heading' | 'item' | 'checkbox', marker: string): void {
  context.reporter.report('not-markup', span, like).offer(`start it with "${marker}"`, replace(span, marker))
}

function reportRow(context: RuleContext, row: ClassifiedSpan): void {
  const finding = context.reporter.report('not-markup', row, 'row')
  const { previous, spans = [] } = row.record ?? {}
  const [header = row] = spans
  if (previous?.type === 'table')
    finding.offer(
      'join it to the table above',
      replace({ start: previous.end, end: context.lineSpan(header.start).start }, '\n'),
    )
  const cells =
    context.text.slice(header.start, Math.min(header.end, header.start + LONGEST_HEADER)).split('|').length - 2
  finding.offer(
    'make the first row a header',
    cells > 0 && insert(header.end, `\n${context.typed(context.indentAt(header.start))}|${' --- |'.repeat(cells)}`),
  )
}

/**
 *     - [] a
 *     - [x]a
 */
function checkBox(context: RuleContext, { start, end }: Span): void {
  const { text } = context
  const box = text[start] === '[' ? TOUCHING_BOX.exec(text.slice(start, end))?.[0] : undefined
  if (!box || !startsWord(text.slice(start + box.length, start + box.length + 2), true)) return
  const marker = /x/i.test(box) ? '[x] ' : '[ ] '
  reportMarker(context, { start, end: start + box.length }, 'checkbox', marker)
}

/** The pattern is made on demand, since Unicode properties are slow to compile. */
function startsWord(text: string, mayBeDigit: boolean): boolean {
  return new RegExp(`^[\\p{L}${mayBeDigit ? '\\p{N}' : ''}]`, 'u').test(text)
}
