import { insert } from '../../base/source/edits.ts'
import type { Member } from '../../read/model/member.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/**
 *     - localhost
 *     - db:5432
 */
export function checkMixedLists(context: RuleContext): void {
  const { spanIndex, reporter } = context
  for (const members of spanIndex.lists) {
    const table = members.find((member): member is Member & { node: ValueNode } => member.kind === 'table')?.node
    if (table)
      reporter
        .report('mixed-list', table, 'table')
        .offer(
          'name the table with a line such as "rows:"',
          insert(context.lineSpan(table.start).start, `\n${context.typed(context.indentAt(table.start))}rows:\n\n`),
        )
    const pairs = members.filter((member) => member.kind === 'pair-item' || member.kind === 'named-item')
    const [pair] = pairs
    if (!pair || members.some(({ kind }) => kind === 'map-item')) continue
    // The odd one out is what needs mending: a stray plain item among pairs, or a stray pair among plain items.
    const elements = members.flatMap((member) => (member.kind === 'element' ? member.node : []))
    const stray = elements.length < pairs.length ? elements[0] : undefined
    const finding = reporter.report('mixed-list', stray ?? (pair.kind === 'pair-item' ? pair : pair.entry.key), 'item')
    // Backticks make text of a pair, but not of an item that has data under it.
    const texts = pairs.map((one) =>
      one.kind === 'pair-item' ? context.backticks(spanIndex.at(one.start)?.value ?? one) : undefined,
    )
    const plain = elements.filter(({ segments }) => segments)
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
