import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { ITEM_START, isDelimiterRow } from '../../read/values/misplaced.ts'
import type { RuleContext } from '../rule-context.ts'

/** A quick test of the first character, which rules out most lines. */
const MAY_BE_LOOKALIKE = /^[-+*#|[\d•◦‣·●○▪＃]/
const HASHES = /^[#＃]+\s*/
/** A typographic bullet, or a Markdown bullet with no space after it, as in `• a` and `-a`. */
const BULLET = /^(?:[•◦‣·●○▪]\s*|[-+*](?![-+*>= \t]|$)\s*)/
const NUMBER = /^\d{1,9}[.)]/
const BOX = /^\[[ xX]\] /
/** A checkbox that lacks the space inside it or after it, as in `[] a` and `[x]a`. */
const MALFORMED_BOX = /^(?:\[\] +|\[[ xX]\](?! ))/
const MAX_HEADER_LENGTH = 2000
const ROW = /^\|.*\|$/

/** Reports lines that start like a block, but that Markdown reads as text. */
export function checkLookalikes(context: RuleContext): void {
  for (const span of context.spanIndex.spans) checkItemInParagraph(context, span)
  for (const { block } of context.blocksOfType('item')) {
    const first = block.blocks[0]
    if (first?.type === 'paragraph' && first.lines[0]) checkBox(context, first.lines[0])
  }
  for (const { block, spans } of context.blocksOfType('paragraph')) {
    // A broken table already has an error, so its rows need no warnings.
    if (block.lines.some((line) => isDelimiterRow(context.textOf(line)))) continue
    for (const span of spans) checkLineStart(context, span)
  }
}

/**
 * Reports a marker that cannot interrupt a paragraph.
 *
 *     Text
 *     2. This number starts no list.
 */
function checkItemInParagraph(context: RuleContext, span: ClassifiedSpan): void {
  if (!span.above || span.kind === 'misplaced') return
  if (!ITEM_START.test(context.textOf(span))) return
  context.reporter.report('not-markup', span, 'item').offer('add a blank line above it', context.blankLineAbove(span))
}

/** Reports lines such as `#Name`, `-key` and `• a`, a checkbox without its bullet, and a row without its table. */
function checkLineStart(context: RuleContext, span: ClassifiedSpan): void {
  const { kind, start } = span
  if (kind === 'note' || kind === 'misplaced' || kind === 'wrap') return
  const first = span.line?.segments[0]
  if (first?.kind !== 'text' || first.start !== start) return
  const text = context.textOf(span)
  if (!MAY_BE_LOOKALIKE.test(text)) return

  const marker = findMalformedMarker(text)
  if (marker) reportMarker(context, { start, end: start + marker.length }, marker.like, marker.corrected)
  else if (ROW.test(text)) reportRow(context, span)
}

function findMalformedMarker(
  text: string,
): { length: number; like: 'heading' | 'item'; corrected: string } | undefined {
  const hashes = HASHES.exec(text)?.[0]
  if (hashes) {
    const level = Math.min(hashes.trim().length, 6)
    return { length: hashes.length, like: 'heading', corrected: `${'#'.repeat(level)} ` }
  }
  const bullet = BULLET.exec(text)?.[0]
  if (bullet) return { length: bullet.length, like: 'item', corrected: '- ' }

  const number = NUMBER.exec(text)?.[0]
  if (number && startsWord(text.slice(number.length), false)) {
    return { length: number.length, like: 'item', corrected: `${number} ` }
  }
  if (BOX.test(text)) return { length: 1, like: 'item', corrected: '- [' }
  return undefined
}

function reportMarker(context: RuleContext, span: Span, like: 'heading' | 'item' | 'checkbox', marker: string): void {
  context.reporter.report('not-markup', span, like).offer(`start it with "${marker}"`, replace(span, marker))
}

function reportRow(context: RuleContext, row: ClassifiedSpan): void {
  const finding = context.reporter.report('not-markup', row, 'row')
  const previous = row.record?.previous
  const header = row.record?.spans[0] ?? row
  if (previous?.type === 'table') {
    const gap = { start: previous.end, end: context.lineSpan(header.start).start }
    finding.offer('join it to the table above', replace(gap, '\n'))
  }
  const cells = context.textOf(header).slice(0, MAX_HEADER_LENGTH).split('|').length - 2
  if (cells <= 0) return
  const indent = context.textOf(context.indentAt(header.start))
  finding.offer('make the first row a header', insert(header.end, `\n${indent}|${' --- |'.repeat(cells)}`))
}

/** Reports `- [] a` and `- [x]a`. */
function checkBox(context: RuleContext, { start, end }: Span): void {
  const { text } = context
  if (text[start] !== '[') return
  const box = MALFORMED_BOX.exec(text.slice(start, end))?.[0]
  if (!box || !startsWord(text.slice(start + box.length, start + box.length + 2), true)) return
  const marker = /x/i.test(box) ? '[x] ' : '[ ] '
  reportMarker(context, { start, end: start + box.length }, 'checkbox', marker)
}

/** The pattern is made on demand, since Unicode properties are slow to compile. */
function startsWord(text: string, mayBeDigit: boolean): boolean {
  return new RegExp(`^[\\p{L}${mayBeDigit ? '\\p{N}' : ''}]`, 'u').test(text)
}
