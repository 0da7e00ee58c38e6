import { type Edit, insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { PAIR_HEADERS } from '../../read/inline/lookalikes.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { entriesOf, type Key, type ValueNode } from '../../read/model/value-node.ts'
import { firstElementOf, labelsOfLists } from '../lists.ts'
import type { RuleContext } from '../rule-context.ts'

/** A tag that gives a title to what follows it. */
const TITLE_TAG = /<(?:h[1-6]|details|summary)\b/i
/** Matches `<h3>Fruit</h3>`, and captures the level and the text. */
const HTML_HEADING = /^<h([1-6])\b[^>]*>([^<>\n]+)<\/h\1>$/i
/** Matches `<summary><b>Fruit`, and captures the text. */
const SUMMARY = /<summary[^>]*>(?:<\w+>)*([^<>\n]+)/i

/** Reports data that probably has a different shape than its writer expects. */
export function checkShapeTips(context: RuleContext): void {
  const hasHtmlTitles = context.blocksOfType('html').some(({ block }) => TITLE_TAG.test(context.textOf(block)))
  if (hasHtmlTitles) checkHtmlTitles(context)
  if (context.format.paragraphs === 'text') checkUnreadText(context)
  for (const { spans } of context.blocksOfType('table')) checkPairTable(context, spans)
}

/**
 * Reports lists that are joined because only HTML separates them.
 *
 *     <h3>Fruit</h3>
 *
 *     - pear
 */
function checkHtmlTitles(context: RuleContext): void {
  for (const titles of labelsOfLists(context, findHtmlTitles(context))) {
    const innerTitle = titles.find((title) => title !== undefined && title !== titles[0])
    if (!innerTitle || context.isReported(innerTitle)) continue
    const edits = [...new Set(titles)]
      .filter((title) => title !== undefined)
      .map((title) => titleToMarkdown(context, title))
      .filter((edit) => edit !== undefined)
    context.reporter.report('joined-lists', innerTitle).offer('name each list in Markdown', edits)
  }
}

/** Returns each HTML block that is a title, by the line of the first list element below it. */
function findHtmlTitles(context: RuleContext): Map<number, Span> {
  const titles = new Map<number, Span>()
  let title: Span | undefined
  for (const { block } of context.spanIndex.blocks) {
    if (block.type === 'html' && TITLE_TAG.test(context.textOf(block))) title = block
    const element = firstElementOf(block)
    if (element && title) titles.set(context.lineAt(element.start), title)
    if (element || block.type === 'heading') title = undefined
  }
  return titles
}

function titleToMarkdown(context: RuleContext, title: Span): Edit | undefined {
  const html = context.textOf(title)
  const heading = HTML_HEADING.exec(html)
  if (heading) return replace(title, `${'#'.repeat(Number(heading[1]))} ${heading[2]}`)
  const summary = SUMMARY.exec(html)?.[1]
  if (summary) return insert(title.end, `\n\n${summary.trim()}:`)
  return undefined
}

/** Reports a table with headers such as `| key | value |`, which is read as a list and not as a map. */
function checkPairTable(context: RuleContext, spans: readonly ClassifiedSpan[]): void {
  const [first, second, third] = spans.slice(0, 3).filter((span) => span.kind === 'header')
  if (!first || !second || third) return
  if (!first.key?.segments || !isConvertible(first.key.segments)) return
  if (!PAIR_HEADERS.test(`${first.key.name} ${second.key?.name}`)) return
  const firstRow = spans.find((span) => span.kind === 'row')
  if (firstRow?.key || context.isReported(first)) return

  const emptyHeaders = [first, second].map((cell) => replace(cell, ' '.repeat(cell.end - cell.start)))
  context.reporter
    .report('pair-table', { start: first.start, end: second.end })
    .offer('for a map, leave both headers empty', emptyHeaders)
    .offer('for a list, put the first header in backticks', context.backticks(first))
}

/** With `paragraphs=text`, a section's paragraphs are its value. This reports those that are lost to subsections. */
function checkUnreadText(context: RuleContext): void {
  const records = context.spanIndex.blocks
  const parents = findParentsOfTexts(context)
  for (const [index, { block, spans }] of records.entries()) {
    // Text under a title introduces the page.
    if (block.type !== 'heading' || block.level === 1) continue
    const key = spans[0]?.key
    if (!key || !parents.has(key)) continue
    const prose = records[index + 1]?.spans.filter((span) => span.kind === 'prose') ?? []
    const [first] = prose
    if (!first || context.isReported(first)) continue
    context.reporter
      .report('unread-text', first)
      .offer('give it a subsection', insert(first.start, `${'#'.repeat(block.level + 1)} text\n\n`))
      .offer('make it a comment', context.quoteLines(prose))
  }
}

/** Returns the keys of the maps in which every value is the text of a section. */
function findParentsOfTexts(context: RuleContext): Set<Key> {
  const texts = new Set<ValueNode>()
  for (const { kind, value } of context.spanIndex.spans) {
    if (kind === 'text' && value) texts.add(value)
  }
  const parents = new Set<Key>()
  for (const { key, node } of context.containers.flatMap(entriesOf)) {
    if (node.kind === 'map' && node.entries.every((entry) => texts.has(entry.node))) parents.add(key)
  }
  return parents
}
