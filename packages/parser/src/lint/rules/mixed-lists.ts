import { type Edit, insert } from '../../base/source/edits.ts'
import type { Member } from '../../read/model/member.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import type { RuleContext } from '../rule-context.ts'

/**
 * Reports a list that mixes plain items with pairs, or items with table rows.
 *
 *     - localhost
 *     - db:5432
 */
export function checkMixedLists(context: RuleContext): void {
  for (const members of context.spanIndex.lists) {
    const [table] = nodesOfKind(members, 'table')
    if (table) reportTable(context, table)
    checkPairsAmongItems(context, members)
  }
}

function nodesOfKind(members: readonly Member[], kind: 'table' | 'element'): ValueNode[] {
  const nodes: ValueNode[] = []
  for (const member of members) {
    if (member.kind === kind) nodes.push(member.node)
  }
  return nodes
}

function reportTable(context: RuleContext, table: ValueNode): void {
  const indent = context.indentAt(table.start)
  const label = insert(indent.start, `\n${context.textOf(indent)}rows:\n\n`)
  context.reporter.report('mixed-list', table, 'table').offer('name the table with a line such as "rows:"', label)
}

function checkPairsAmongItems(context: RuleContext, members: readonly Member[]): void {
  const pairs = members.filter((member) => member.kind === 'pair-item' || member.kind === 'named-item')
  const [firstPair] = pairs
  if (!firstPair || members.some((member) => member.kind === 'map-item')) return

  // The rarer kind of item is probably the mistake, so it is reported and its fix comes first.
  const elements = nodesOfKind(members, 'element')
  const strayElement = elements.length < pairs.length ? elements[0] : undefined
  const pairSpan = firstPair.kind === 'pair-item' ? firstPair : firstPair.entry.key
  const finding = context.reporter.report('mixed-list', strayElement ?? pairSpan, 'item')

  const plainItems = elements.filter((element) => element.segments)
  const asText = turnPairsIntoText(context, pairs)
  const asKeys = plainItems.map(({ end }) => insert(end, ':'))
  const asComments = plainItems.flatMap(({ start, end }) => [insert(start, '*'), insert(end, '*')])
  if (!strayElement) finding.offer('put the text in backticks', asText)
  finding.offer('make each plain item a key', asKeys)
  if (strayElement) finding.offer('put the other items in backticks', asText)
  finding.offer('make each plain item a comment', asComments)
}

/** Puts every pair in backticks. Returns `undefined` if that is not possible, as for an item with data under it. */
function turnPairsIntoText(context: RuleContext, pairs: readonly Member[]): Edit[] | undefined {
  const edits: Edit[] = []
  for (const pair of pairs) {
    if (pair.kind !== 'pair-item') return undefined
    const edit = context.backticks(context.spanIndex.at(pair.start)?.value ?? pair)
    if (!edit) return undefined
    edits.push(edit)
  }
  return edits
}
