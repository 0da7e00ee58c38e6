import { linesOf } from '../syntax/leaves.ts'
import type { Page } from './page.ts'

const LOOKS_LIKE_DATA = /^(?:(?:[-+*]|\d{1,9}[.)])[ \t]+\S|[^\s<:：][^<:：]*(?::(?!\/\/)|：)|\|.*\|$)/
const HEADING = /^#{1,6} /
const OPTIONS_COMMENT = /^<!--\s*mdconfig[\s:]/
const HTML_COMMENTS = /<!--.*?(?:-->|$)/gs
const TAGS = /<[^<>]*>/g

/** Warns of the first line in an HTML block or indented code that looks like data. */
export function checkIgnoredData({ text, roles, reporter }: Page): void {
  for (const { block, isNested } of roles.visits) {
    if (block.type !== 'html' && block.type !== 'indented') continue
    const isHtml = block.type === 'html'
    const typed = text.slice(block.start, block.end)
    if (isNested && OPTIONS_COMMENT.test(typed)) reporter.report('ignored-data', block, 'options')
    const shown = isHtml ? typed.replace(HTML_COMMENTS, blankWith(' ')).replace(TAGS, blankWith('<')) : typed
    const line = linesOf(shown, { start: 0, end: shown.length }).find(({ start, end }) => {
      const found = shown.slice(start, end)
      return LOOKS_LIKE_DATA.test(found) || (isHtml && HEADING.test(found))
    })
    if (line)
      reporter.report('ignored-data', { start: block.start + line.start, end: block.start + line.end }, block.type)
  }
}

function blankWith(filler: string): (found: string) => string {
  return (found) => found.replace(/[^\n]/g, filler)
}
