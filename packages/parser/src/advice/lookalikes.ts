import type { Passage } from '../model/roles.ts'
import type { Span } from '../source/span.ts'
import { ITEM_START, isDelimiterRow } from '../value/misplaced.ts'
import type { Page } from './page.ts'

const MAY_BE_LOOKALIKE = /^[-+*#|[\d•◦‣·●○▪＃]/
const HASHES = /^[#＃]+\s*/
const BULLET = /^(?:[•◦‣·●○▪]\s*|[-+*](?![-+*>= \t]|$)\s*)/
const NUMBER = /^\d{1,9}[.)]/
const LETTER = /^\p{L}/u
const BOX = /^\[[ xX]\] /
const TOUCHING_BOX = /^(?:\[\] +|\[[ xX]\])(?=[\p{L}\p{N}])/u
const ROW = /^\|.*\|$/

/** Lines that start like a block, but that Markdown reads as text. */
export function checkLookalikes(page: Page): void {
  const { text, roles, reporter } = page
  const typedIn = ({ start, end }: Span): string => text.slice(start, end)
  for (const { block, passages } of roles.visits) {
    //     Text
    //     2. a number that starts no list
    for (const passage of passages)
      if (passage.above && passage.form !== 'misplaced' && ITEM_START.test(typedIn(passage)))
        reporter.report('not-markup', passage, { like: 'item' })
    const [first] = block.type === 'item' ? block.blocks : []
    if (first?.type === 'paragraph' && first.lines[0]) checkBox(page, first.lines[0])
    // A broken table is one error, and not a warning for each row as well.
    if (block.type === 'paragraph' && !block.lines.some((line) => isDelimiterRow(typedIn(line))))
      for (const passage of passages) checkLineStart(page, passage)
  }
}

/**
 *     #Name
 *     -key
 *     • a
 *     [x] a box without its bullet
 *     | a row | without its table |
 */
function checkLineStart({ text, reporter }: Page, { form, line, start, end }: Passage): void {
  const first = line?.pieces[0]
  const typed = text.slice(start, end)
  if (form === 'note' || form === 'misplaced' || form === 'wrap') return
  if (!MAY_BE_LOOKALIKE.test(typed) || first?.kind !== 'text' || first.start !== start) return
  const report = (found: string, like: 'heading' | 'item', marker: string): void =>
    reporter.report('not-markup', { start, end: start + found.length }, { like, marker })
  const [hashes, bullet, number] = [HASHES, BULLET, NUMBER].map((pattern) => pattern.exec(typed)?.[0])
  if (hashes) report(hashes, 'heading', `${'#'.repeat(Math.min(hashes.trim().length, 6))} `)
  else if (bullet) report(bullet, 'item', '- ')
  else if (number && LETTER.test(typed.slice(number.length))) report(number, 'item', `${number} `)
  else if (BOX.test(typed)) report('[', 'item', '- [')
  else if (ROW.test(typed)) reporter.report('not-markup', { start, end }, { like: 'row' })
}

/**
 *     - [] a
 *     - [x]a
 */
function checkBox({ text, reporter }: Page, { start, end }: Span): void {
  const box = text[start] === '[' ? TOUCHING_BOX.exec(text.slice(start, end))?.[0] : undefined
  if (!box) return
  const marker = /x/i.test(box) ? '[x] ' : '[ ] '
  reporter.report('not-markup', { start, end: start + box.length }, { like: 'checkbox', marker })
}
