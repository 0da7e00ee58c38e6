import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { PAIR_HEADERS } from '../../read/inline/lookalikes.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'

const HTML_NAME = /<(?:h[1-6]|details|summary)\b/i
const HTML_HEADING = /^<h([1-6])\b[^>]*>([^<>\n]+)<\/h\1>$/i
const SUMMARY = /<summary[^>]*>(?:<\w+>)*([^<>\n]+)/i

export function tipsOnShapes(review: Review): void {
  if (review.visitsTo('html').some(({ block }) => HTML_NAME.test(review.typed(block)))) tipOnJoinedLists(review)
  if (review.format.paragraphs === 'text') tipOnUnreadText(review)
  for (const { passages } of review.visitsTo('table')) tipOnPairTable(review, passages)
}

/**
 *     <h3>Fruit</h3>
 *
 *     - pear
 */
function tipOnJoinedLists(review: Review): void {
  /** Each piece of HTML that names what follows, by the line of the first element below it. */
  const names = new Map<number, Span>()
  let name: Span | undefined
  for (const { block } of review.roles.visits) {
    const first = block.type === 'table' ? block.rows[0] : block.type === 'item' ? block : undefined
    if (block.type === 'html' && HTML_NAME.test(review.typed(block))) name = block
    else if (first && name) names.set(review.lineAt(first.start), name)
    if (first || block.type === 'heading') name = undefined
  }
  for (const { elements = [] } of names.size > 0 ? review.containers : []) {
    const own = elements.map(({ start }) => names.get(review.lineAt(start)))
    const joining = own.slice(1).find((one) => one !== undefined && one !== own[0])
    if (!joining || review.isReported(joining)) continue
    const edits = [...new Set(own)].flatMap((one) => {
      const [, level, title] = (one && HTML_HEADING.exec(review.typed(one))) || []
      const [, summary] = (one && SUMMARY.exec(review.typed(one))) || []
      return one && title
        ? replace(one, `${'#'.repeat(Number(level))} ${title}`)
        : one && summary
          ? insert(one.end, `\n\n${summary.trim()}:`)
          : []
    })
    review.reporter.report('joined-lists', joining).offer('name each list in Markdown', edits)
  }
}

/**     | key | value | */
function tipOnPairTable(review: Review, passages: readonly Passage[]): void {
  const [first, second, third] = passages.slice(0, 3).filter(({ form }) => form === 'header')
  const isPlain = first?.key?.pieces && isConvertible(first.key.pieces)
  if (!first || !second || third || !isPlain || !PAIR_HEADERS.test(`${first.key?.name} ${second.key?.name}`)) return
  if (review.isReported(first) || passages.find(({ form }) => form === 'row')?.key) return
  review.reporter
    .report('pair-table', { start: first.start, end: second.end })
    .offer(
      'for a map, leave both headers empty',
      [first, second].map((cell) => replace(cell, ' '.repeat(cell.end - cell.start))),
    )
    .offer('for a list, put the first header in backticks', review.backticks(first))
}

/** Under `paragraphs=text`, where a section's paragraphs are its value unless it has subsections. */
function tipOnUnreadText(review: Review): void {
  const { visits, passages } = review.roles
  const texts = new Set(passages.flatMap(({ form, value }) => (form === 'text' && value) || []))
  const entries = review.containers.flatMap((container) => container.entries ?? [])
  const parents = new Set(
    entries.filter(({ origin }) => origin.entries?.every((inner) => texts.has(inner.origin))).map(({ key }) => key),
  )
  for (const [
    index,
    {
      block,
      passages: [heading],
    },
  ] of visits.entries()) {
    const prose = visits[index + 1]?.passages.filter(({ form }) => form === 'prose') ?? []
    // Text under a title introduces the page.
    if (
      block.type !== 'heading' ||
      block.level === 1 ||
      !heading?.key ||
      !parents.has(heading.key) ||
      !prose[0] ||
      review.isReported(prose[0])
    )
      continue
    review.reporter
      .report('unread-text', prose[0])
      .offer('give it a subsection', insert(prose[0].start, `${'#'.repeat(block.level + 1)} text\n\n`))
      .offer('make it a comment', review.quote(prose))
  }
}
