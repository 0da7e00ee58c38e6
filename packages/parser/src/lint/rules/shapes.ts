import { insert } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { Member } from '../../read/model/member.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import type { RuleContext } from '../rule-context.ts'
import { endsSentence, isPhrase } from '../words.ts'

const BOLD_LINE = /^(\*\*|__)[^*_]+\1$/
const COLON_AT_END = /[:：]$/

/** One line that changes the shape of the whole. */
export function checkShapes(context: RuleContext): void {
  for (const members of context.spanIndex.lists) checkUnlikeMaps(context, members)
  checkJoinedLists(context)
  for (const { block } of context.visitsTo('item')) checkMarkerAsText(context, block)
}

/**
 *     - port: 80
 *     - host: x
 *       Note: ask first
 */
function checkUnlikeMaps(context: RuleContext, members: readonly Member[]): void {
  if (members.some(({ kind }) => kind === 'element')) return
  const maps = members.flatMap((member) => (member.kind === 'map-item' ? member.node : []))
  const pairs = members.flatMap((member) =>
    member.kind === 'pair-item' || member.kind === 'named-item' ? member.entry : [],
  )
  if (maps.length === 0 || pairs.length === 0) return
  const names = [...pairs, ...maps.flatMap(({ entries = [] }) => entries)].map(({ key }) => key.name)
  // A hard break shows that the line below is meant as a pair.
  const hasBreak = ({ start }: Span): boolean => /(?: {2}|\\)$/.test(context.typed(context.lineSpan(start)))
  if (new Set(names).size < names.length || maps.every(hasBreak)) return
  const extras = maps.flatMap(
    ({ start }) =>
      context.spanIndex
        .at(start)
        ?.record?.spans.filter(({ kind: form }) => form === 'pair' || form === 'name')
        .slice(1) ?? [],
  )
  const [first] = extras
  if (!first) return
  context.reporter
    .report('changed-shape', first, 'map')
    .offer('make it a comment', context.quote(extras))
    .offer(
      'make it more of the value above',
      extras.flatMap(({ pair }) => (pair ? insert(pair.colon, '\\') : [])),
    )
    .offer(
      'make it an item of its own',
      extras.map(({ start, record: visit }) => ({
        ...context.indentAt(start),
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
function checkJoinedLists(context: RuleContext): void {
  /** Each line that looks like a label, by the line of the first element below it. */
  const labels = new Map<number, ClassifiedSpan>()
  const { blocks: visits } = context.spanIndex
  if (context.visitsTo('paragraph').length === 0) return
  for (const [index, { block, previous }] of visits.entries()) {
    const above = visits[index - 1]
    const label = above?.block === previous && previous?.type === 'paragraph' ? above?.spans.at(-1) : undefined
    const first = block.type === 'table' ? block.rows[0] : block.type === 'item' ? block : undefined
    if (first && label?.kind === 'prose' && above?.spans.length === 1 && isLabel(context, label))
      labels.set(context.lineAt(first.start), label)
  }
  for (const { elements = [] } of labels.size > 0 ? context.containers : []) {
    const own = elements.map(({ start }) => labels.get(context.lineAt(start)))
    const joining = own.slice(1).find((label) => label !== undefined)
    if (!joining || context.isReported(joining)) continue
    const all = [...new Set(own)].filter((label) => label !== undefined)
    context.reporter
      .report('changed-shape', joining, 'label')
      .offer(
        'end each label with a colon',
        all.map(({ end, line }) => insert(line?.segments.at(-1)?.end ?? end, ':')),
      )
      .offer('make the labels comments', context.quote(all))
  }
}

function isLabel(context: RuleContext, label: ClassifiedSpan): boolean {
  const text = joinSegments(label.line?.segments ?? [])
  if (COLON_AT_END.test(text)) return false
  return isPhrase(text) || (BOLD_LINE.test(context.typed(label)) && !endsSentence(text))
}

/**
 *     - 1. Januar
 *     - + 49 30 1234
 */
function checkMarkerAsText(context: RuleContext, item: Item): void {
  const inner = item.blocks[0]
  if (inner?.type !== 'item' || item.blocks[1]?.type === 'item' || inner.blocks.length !== 1) return
  const marker = context.typed(inner)
  const isNumber = ({ start, end }: Item): boolean => end - start > 1
  const text = extentOf(inner)
  if (marker === '-' || marker === context.typed(item) || (isNumber(item) && isNumber(inner))) return
  if (inner.blocks[0]?.type !== 'paragraph' || context.lineAt(item.start) !== context.lineAt(text.end)) return
  context.reporter.report('changed-shape', inner, 'marker').offer('put the text in backticks', context.backticks(text))
}
