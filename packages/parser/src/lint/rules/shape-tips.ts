import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { PAIR_HEADERS } from '../../read/inline/lookalikes.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'

const HTML_NAME = /<(?:h[1-6]|details|summary)\b/i
const HTML_HEADING = /^<h([1-6])\b[^>]*>([^<>\n]+)<\/h\1>$/i
const SUMMARY = /<summary[^>]*>(?:<\w+>)*([^<>\n]+)/i

export function checkShapeTips(context: RuleContext): void {
  if (context.visitsTo('html').some(({ block }) => HTML_NAME.test(context.typed(block)))) tipOnJoinedLists(context)
  if (context.format.paragraphs === 'text') tipOnUnreadText(context)
  for (const { spans } of context.visitsTo('table')) tipOnPairTable(context, spans)
}

/**
 *     <h3>Fruit</h3>
 *
 *     - pear
 */
function tipOnJoinedLists(context: RuleContext): void {
  /** Each piece of HTML that names what follows, by the line of the first element below it. */
  const names = new Map<number, Span>()
  let name: Span | undefined
  for (const { block } of context.spanIndex.blocks) {
    const first = block.type === 'table' ? block.rows[0] : block.type === 'item' ? block : undefined
    if (block.type === 'html' && HTML_NAME.test(context.typed(block))) name = block
    else if (first && name) names.set(context.lineAt(first.start), name)
    if (first || block.type === 'heading') name = undefined
  }
  for (const { elements = [] } of names.size > 0 ? context.containers : []) {
    const own = elements.map(({ start }) => names.get(context.lineAt(start)))
    const joining = own.slice(1).find((one) => one !== undefined && one !== own[0])
    if (!joining || context.isReported(joining)) continue
    const edits = [...new Set(own)].flatMap((one) => {
      const [, level, title] = (one && HTML_HEADING.exec(context.typed(one))) || []
      const [, summary] = (one && SUMMARY.exec(context.typed(one))) || []
      return one && title
        ? replace(one, `${'#'.repeat(Number(level))} ${title}`)
        : one && summary
          ? insert(one.end, `\n\n${summary.trim()}:`)
          : []
    })
    context.reporter.report('joined-lists', joining).offer('name each list in Markdown', edits)
  }
}

/**     | key | value | */
function tipOnPairTable(context: RuleContext, spans: readonly ClassifiedSpan[]): void {
  const [first, second, third] = spans.slice(0, 3).filter(({ kind: form }) => form === 'header')
  const isPlain = first?.key?.segments && isConvertible(first.key.segments)
  if (!first || !second || third || !isPlain || !PAIR_HEADERS.test(`${first.key?.name} ${second.key?.name}`)) return
  if (context.isReported(first) || spans.find(({ kind: form }) => form === 'row')?.key) return
  context.reporter
    .report('pair-table', { start: first.start, end: second.end })
    .offer(
      'for a map, leave both headers empty',
      [first, second].map((cell) => replace(cell, ' '.repeat(cell.end - cell.start))),
    )
    .offer('for a list, put the first header in backticks', context.backticks(first))
}

/** Under `paragraphs=text`, where a section's paragraphs are its value unless it has subsections. */
function tipOnUnreadText(context: RuleContext): void {
  const { blocks: visits, spans } = context.spanIndex
  const texts = new Set(spans.flatMap(({ kind: form, value }) => (form === 'text' && value) || []))
  const entries = context.containers.flatMap((container) => container.entries ?? [])
  const parents = new Set(
    entries.filter(({ node }) => node.entries?.every((inner) => texts.has(inner.node))).map(({ key }) => key),
  )
  for (const [
    index,
    {
      block,
      spans: [heading],
    },
  ] of visits.entries()) {
    const prose = visits[index + 1]?.spans.filter(({ kind: form }) => form === 'prose') ?? []
    // Text under a title introduces the page.
    if (
      block.type !== 'heading' ||
      block.level === 1 ||
      !heading?.key ||
      !parents.has(heading.key) ||
      !prose[0] ||
      context.isReported(prose[0])
    )
      continue
    context.reporter
      .report('unread-text', prose[0])
      .offer('give it a subsection', insert(prose[0].start, `${'#'.repeat(block.level + 1)} text\n\n`))
      .offer('make it a comment', context.quote(prose))
  }
}
