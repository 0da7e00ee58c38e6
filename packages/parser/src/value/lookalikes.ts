import type { ReadLine } from '../inline/lines.ts'
import type { Context } from '../model/context.ts'
import { linesOf } from '../syntax/leaves.ts'
import type { Aside, Line } from '../syntax/tree.ts'

// Lines that look like structure or data, but that Markdown reads as something else.

const ITEM = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/
const FENCE = /^(?:`{3,}[^`\n]*(?:\n|$)|~{3,})/
const SUSPICIOUS_START = /[-+*#|:`~[\d•◦‣·●○▪＃]/y

function mayBeLookalike(text: string, line: Line): boolean {
  SUSPICIOUS_START.lastIndex = line.start
  return SUSPICIOUS_START.test(text)
}

export function isDelimiterRow(text: string, line: Line): boolean {
  if (!mayBeLookalike(text, line)) return false
  const typed = text.slice(line.start, line.end)
  return /^[-|:\s]+$/.test(typed) && typed.includes('|') && typed.includes('-')
}

/** Checks a line that Markdown reads as more of the line `above`. Returns whether it is an error. */
export function checkWrappedLine({ text, reporter }: Context, line: Line, above: Line | undefined): boolean {
  if (!mayBeLookalike(text, line)) return false
  if (isDelimiterRow(text, line)) {
    reporter.report('broken-table', above ?? line)
    return true
  }
  const typed = text.slice(line.start, line.end)
  const isItem = ITEM.test(typed)
  if (!above || (!isItem && !FENCE.test(typed))) return false
  // Only an empty item, or a number other than 1, fails to start a list without being indented too far.
  const cannotInterrupt =
    isItem && (/^\S+$/.test(typed) || /^(?!1[.)])\d/.test(typed)) && line.column - above.column < 4
  if (cannotInterrupt) reporter.report('not-markup', line, { like: 'item' })
  else reporter.report('bad-indent', line)
  return !cannotInterrupt
}

/**
 *     #Name
 *     -key
 *     • a
 *     [x] a box without its bullet
 *     | a row | without its table |
 */
export function checkParagraphLine({ text, reporter }: Context, line: ReadLine): void {
  const [first] = line.pieces
  if (!mayBeLookalike(text, line) || first?.kind !== 'text' || first.start !== line.start) return
  const typed = text.slice(line.start, line.end)
  const report = (found: string, like: 'heading' | 'item', marker: string): void =>
    reporter.report('not-markup', { start: line.start, end: line.start + found.length }, { like, marker })
  const heading = /^[#＃]+\s*/.exec(typed)?.[0]
  const item = /^(?:[•◦‣·●○▪]\s*|[-+*](?![-+*>= \t]|$)\s*|\d{1,9}[.)](?=\p{L}))/u.exec(typed)?.[0]
  if (heading) report(heading, 'heading', `${'#'.repeat(Math.min(heading.trim().length, 6))} `)
  else if (item) report(item, 'item', /^\d/.test(item) ? `${item} ` : '- ')
  else if (/^\[[ xX]\] /.test(typed)) report('[', 'item', '- [')
  else if (/^\|.*\|$/.test(typed)) reporter.report('not-markup', line, { like: 'row' })
}

/**
 *     - [] a
 *     - [x]a
 */
export function checkItemStart({ text, reporter }: Context, line: Line): void {
  if (text[line.start] !== '[') return
  const box = /^(?:\[\] +|\[[ xX]\])(?=[\p{L}\p{N}])/u.exec(text.slice(line.start, line.end))?.[0]
  if (!box) return
  const marker = /x/i.test(box) ? '[x] ' : '[ ] '
  reporter.report('not-markup', { start: line.start, end: line.start + box.length }, { like: 'checkbox', marker })
}

const DATA = /^(?:(?:[-+*]|\d{1,9}[.)])[ \t]+\S|[^\s<:：][^<:：]*(?::(?!\/\/)|：)|\|.*\|$)/

/** Warns of the first line in an HTML block or indented code that looks like data. */
export function checkIgnoredBlock({ text, reporter }: Context, block: Aside, isNested: boolean): void {
  if (block.type !== 'html' && block.type !== 'indented') return
  const isHtml = block.type === 'html'
  const typed = text.slice(block.start, block.end)
  if (isNested && /^<!--\s*mdconfig[\s:]/.test(typed)) reporter.report('ignored-data', block, 'options')
  const blank = (filler: string) => (found: string) => found.replace(/[^\n]/g, filler)
  const shown = isHtml ? typed.replace(/<!--.*?(?:-->|$)/gs, blank(' ')).replace(/<[^<>]*>/g, blank('<')) : typed
  const line = linesOf(shown, { start: 0, end: shown.length }).find(({ start, end }) => {
    const found = shown.slice(start, end)
    return DATA.test(found) || (isHtml && /^#{1,6} /.test(found))
  })
  if (line)
    reporter.report('ignored-data', { start: block.start + line.start, end: block.start + line.end }, block.type)
}
