import { insert } from '../../base/source/edits.ts'
import type { Member } from '../../read/model/member.ts'
import type { Origin } from '../../read/model/value-node.ts'
import type { Review } from '../rule-context.ts'

/**
 *     - localhost
 *     - db:5432
 */
export function checkMixedLists(review: Review): void {
  const { roles, reporter } = review
  for (const members of roles.lists) {
    const table = members.find((member): member is Member & { origin: Origin } => member.kind === 'table')?.origin
    if (table)
      reporter
        .report('mixed-list', table, 'table')
        .offer(
          'name the table with a line such as "rows:"',
          insert(review.lineSpan(table.start).start, `\n${review.typed(review.indentAt(table.start))}rows:\n\n`),
        )
    const pairs = members.filter((member) => member.kind === 'pair-item' || member.kind === 'named-item')
    const [pair] = pairs
    if (!pair || members.some(({ kind }) => kind === 'map-item')) continue
    // The odd one out is what needs mending: a stray plain item among pairs, or a stray pair among plain items.
    const elements = members.flatMap((member) => (member.kind === 'element' ? member.origin : []))
    const stray = elements.length < pairs.length ? elements[0] : undefined
    const finding = reporter.report('mixed-list', stray ?? (pair.kind === 'pair-item' ? pair : pair.entry.key), 'item')
    // Backticks make text of a pair, but not of an item that has data under it.
    const texts = pairs.map((one) =>
      one.kind === 'pair-item' ? review.backticks(roles.at(one.start)?.value ?? one) : undefined,
    )
    const plain = elements.filter(({ pieces }) => pieces)
    if (!stray && texts.every(Boolean))
      finding.offer(
        'put the text in backticks',
        texts.filter((edit) => edit !== undefined),
      )
    finding.offer(
      'make each plain item a key',
      plain.map(({ end }) => insert(end, ':')),
    )
    if (stray && texts.every(Boolean))
      finding.offer(
        'put the other items in backticks',
        texts.filter((edit) => edit !== undefined),
      )
    finding.offer(
      'make each plain item a comment',
      plain.flatMap(({ start, end }) => [insert(start, '*'), insert(end, '*')]),
    )
  }
}
