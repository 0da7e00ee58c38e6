import { type Edit, insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { linesOf } from '../../markdown/syntax/leaves.ts'
import { CODE_INDENT, type RuleContext } from '../rule-context.ts'

/** A list item, a pair or a table row, such as `- a`, `port: 80` or `| a |`. A URL does not match. */
const LOOKS_LIKE_DATA = /^(?:(?:[-+*]|\d{1,9}[.)])[ \t]+\S|[^\s<:：][^<:：]*(?::(?!\/\/)|：)|\|.*\|$)/
const HEADING = /^#{1,6} /
const OPTIONS_COMMENT = /^<!--\s*mdconfig[\s:]/
const HTML_COMMENTS = /<!--.*?(?:-->|$)/gs
const TAGS = /<[^<>]*>/g

/** Reports the first line that looks like data in each HTML block and each block of indented code. */
export function checkIgnoredData(context: RuleContext): void {
  for (const { block, isNested } of [...context.blocksOfType('html'), ...context.blocksOfType('indented')]) {
    if (isNested) checkNestedOptions(context, block)
    if (block.type === 'html') checkHtml(context, block)
    else checkIndentedCode(context, block)
  }
}

function checkNestedOptions(context: RuleContext, block: Span): void {
  const text = context.textOf(block)
  if (!OPTIONS_COMMENT.test(text)) return
  context.reporter
    .report('ignored-data', block, 'options')
    .offer('move the comment to the top of the file', [insert(0, `${text}\n\n`), replace(block, '')])
}

function checkHtml(context: RuleContext, block: Span): void {
  const html = context.textOf(block)
  // Most HTML blocks are a single comment.
  if (html.startsWith('<!--') && html.indexOf('-->') === html.length - '-->'.length) return
  const visible = blankOut(blankOut(html, HTML_COMMENTS, ' '), TAGS, '<')
  const line = findLine(visible, block.start, (text) => LOOKS_LIKE_DATA.test(text) || HEADING.test(text))
  if (!line) return
  context.reporter
    .report('ignored-data', line, 'html')
    .offer('separate the data from the HTML with blank lines', separateFromTags(context, line, block))
}

function checkIndentedCode(context: RuleContext, block: Span): void {
  const line = findLine(context.textOf(block), block.start, (text) => LOOKS_LIKE_DATA.test(text))
  if (!line) return
  context.reporter
    .report('ignored-data', line, 'indented')
    .offer('remove the indent', context.shiftLines(block, -CODE_INDENT))
    .offer('fence the code', context.fenceIndented(block))
}

/** Returns the span in the file of the first matching line. `offset` is where `text` starts in the file. */
function findLine(text: string, offset: number, matches: (line: string) => boolean): Span | undefined {
  for (const { start, end } of linesOf(text, { start: 0, end: text.length })) {
    if (matches(text.slice(start, end))) return { start: offset + start, end: offset + end }
  }
  return undefined
}

function separateFromTags(context: RuleContext, data: Span, block: Span): Edit[] {
  const edits = [context.blankLineAbove(data)]
  const lines = context.linesIn({ start: data.start, end: block.end })
  const nextTag = lines.find((line) => context.text[context.indentAt(line.start).end] === '<')
  if (nextTag) edits.push(context.blankLineAbove(nextTag))
  return edits
}

/** Overwrites each match with a filler character, so that all offsets and lines stay the same. */
function blankOut(text: string, pattern: RegExp, filler: string): string {
  return text.replace(pattern, (match) => match.replace(/[^\n]/g, filler))
}
