import { insert } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { joinPieces } from '../../read/inline/text.ts'
import type { Member } from '../../read/model/member.ts'
import type { Passage } from '../../read/model/span-index.ts'
import type { Review } from '../rule-context.ts'
import { endsSentence, isPhrase } from '../words.ts'

const BOLD_LINE = /^(\*\*|__)[^*_]+\1$/
const COLON_AT_END = /[:：]$/

/** One line that changes the shape of the whole. */
export function checkShapes(review: Review): void {
  for (const members of review.roles.lists) checkUnlikeMaps(review, members)
  checkJoinedLists(review)
  for (const { block } of review.visitsTo('item')) checkMarkerAsText(review, block)
}

/**
 *     - port: 80
 *     - host: x
 *       Note: ask first
 */
function checkUnlikeMaps(review: Review, members: readonly Member[]): void {
  if (members.some(({ kind }) => kind === 'element')) return
  const maps = members.flatMap((member) => (member.kind === 'map-item' ? member.origin : []))
  const pairs = members.flatMap((member) =>
    member.kind === 'pair-item' || member.kind === 'named-item' ? member.entry : [],
  )
  if (maps.length === 0 || pairs.length === 0) return
  const names = [...pairs, ...maps.flatMap(({ entries = [] }) => entries)].map(({ key }) => key.name)
  // A hard break shows that the line below is meant as a pair.
  const hasBreak = ({ start }: Span): boolean => /(?: {2}|\\)$/.test(review.typed(review.lineSpan(start)))
  if (new Set(names).size < names.length || maps.every(hasBreak)) return
  const extras = maps.flatMap(
    ({ start }) =>
      review.roles
        .at(start)
        ?.visit?.passages.filter(({ form }) => form === 'pair' || form === 'name')
        .slice(1) ?? [],
  )
  const [first] = extras
  if (!first) return
  review.reporter
    .report('changed-shape', first, 'map')
    .offer('make it a comment', review.quote(extras))
    .offer(
      'make it more of the value above',
      extras.flatMap(({ pair }) => (pair ? insert(pair.colon, '\\') : [])),
    )
    .offer(
      'make it an item of its own',
      extras.map(({ start, visit }) => ({
        ...review.indentAt(start),
        text: `${' '.repeat(visit?.block.type === 'item' ? visit.block.column : 0)}- `,
      })),
    )
}

/**
 *     **Allowed**
 *     - a
 *     **Blocked**
 *     - b
 */
function checkJoinedLists(review: Review): void {
  /** Each line that looks like a label, by the line of the first element below it. */
  const labels = new Map<number, Passage>()
  const { visits } = review.roles
  if (review.visitsTo('paragraph').length === 0) return
  for (const [index, { block, previous }] of visits.entries()) {
    const above = visits[index - 1]
    const label = above?.block === previous && previous?.type === 'paragraph' ? above?.passages.at(-1) : undefined
    const first = block.type === 'table' ? block.rows[0] : block.type === 'item' ? block : undefined
    if (first && label?.form === 'prose' && above?.passages.length === 1 && isLabel(review, label))
      labels.set(review.lineAt(first.start), label)
  }
  for (const { elements = [] } of labels.size > 0 ? review.containers : []) {
    const own = elements.map(({ start }) => labels.get(review.lineAt(start)))
    const joining = own.slice(1).find((label) => label !== undefined)
    if (!joining || review.isReported(joining)) continue
    const all = [...new Set(own)].filter((label) => label !== undefined)
    review.reporter
      .report('changed-shape', joining, 'label')
      .offer(
        'end each label with a colon',
        all.map(({ end, line }) => insert(line?.pieces.at(-1)?.end ?? end, ':')),
      )
      .offer('make the labels comments', review.quote(all))
  }
}

function isLabel(review: Review, label: Passage): boolean {
  const text = joinPieces(label.line?.pieces ?? [])
  if (COLON_AT_END.test(text)) return false
  return isPhrase(text) || (BOLD_LINE.test(review.typed(label)) && !endsSentence(text))
}

/**
 *     - 1. Januar
 *     - + 49 30 1234
 */
function checkMarkerAsText(review: Review, item: Item): void {
  const inner = item.blocks[0]
  if (inner?.type !== 'item' || item.blocks[1]?.type === 'item' || inner.blocks.length !== 1) return
  const marker = review.typed(inner)
  const isNumber = ({ start, end }: Item): boolean => end - start > 1
  const text = extentOf(inner)
  if (marker === '-' || marker === review.typed(item) || (isNumber(item) && isNumber(inner))) return
  if (inner.blocks[0]?.type !== 'paragraph' || review.lineAt(item.start) !== review.lineAt(text.end)) return
  review.reporter.report('changed-shape', inner, 'marker').offer('put the text in backticks', review.backticks(text))
}
