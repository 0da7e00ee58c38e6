import { type Edit, insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import { joinSegments } from '../../read/inline/text.ts'
import type { Member } from '../../read/model/member.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { type Entry, entriesOf, type ValueNode } from '../../read/model/value-node.ts'
import { firstElementOf, labelsOfLists } from '../lists.ts'
import type { RuleContext } from '../rule-context.ts'
import { endsSentence, isPhrase } from '../words.ts'

const BOLD_LINE = /^(\*\*|__)[^*_]+\1$/
/** Two spaces or a backslash at the end of a line. */
const HARD_BREAK = /(?: {2}|\\)$/
const COLON_AT_END = /[:：]$/

/** Reports a single line that changes the shape of a whole list. */
export function checkShapes(context: RuleContext): void {
  for (const members of context.spanIndex.lists) checkUnrelatedMaps(context, members)
  checkJoinedLists(context)
  for (const { block } of context.blocksOfType('item')) checkMarkerAsText(context, block)
}

/**
 * Reports a second pair under an item, which turns a map into a list of maps with no key in common.
 *
 *     - port: 80
 *     - host: x
 *       Note: ask first
 */
function checkUnrelatedMaps(context: RuleContext, members: readonly Member[]): void {
  if (members.some(({ kind }) => kind === 'element')) return
  const maps: ValueNode[] = []
  const pairs: Entry[] = []
  for (const member of members) {
    if (member.kind === 'map-item') maps.push(member.node)
    else if (member.kind === 'pair-item' || member.kind === 'named-item') pairs.push(member.entry)
  }
  if (maps.length === 0 || pairs.length === 0) return

  const names = [...pairs, ...maps.flatMap(entriesOf)].map((entry) => entry.key.name)
  if (new Set(names).size < names.length) return
  // A hard break shows that the line below is meant as a pair.
  if (maps.every((map) => HARD_BREAK.test(context.textOf(context.lineSpan(map.start))))) return

  const extraPairs = maps.flatMap((map) => pairsAfterFirst(context, map))
  const [first] = extraPairs
  if (!first) return
  const escapes: Edit[] = []
  for (const { pair } of extraPairs) {
    if (pair) escapes.push(insert(pair.colon, '\\'))
  }
  const items = extraPairs.map((span) => turnIntoItem(context, span))
  context.reporter
    .report('changed-shape', first, 'map')
    .offer('make it a comment', context.quoteLines(extraPairs))
    .offer('make it part of the value above', escapes)
    .offer('make it a separate item', items)
}

function pairsAfterFirst(context: RuleContext, item: Span): ClassifiedSpan[] {
  const spans = context.spanIndex.at(item.start)?.record?.spans ?? []
  return spans.filter(({ kind }) => kind === 'pair' || kind === 'name').slice(1)
}

function turnIntoItem(context: RuleContext, { start, record }: ClassifiedSpan): Edit {
  const column = record?.block.type === 'item' ? record.block.column : 0
  return replace(context.indentAt(start), `${' '.repeat(column)}- `)
}

/**
 * Reports lists that are joined because the label between them has no colon.
 *
 *     **Allowed**
 *     - a
 *     **Blocked**
 *     - b
 */
function checkJoinedLists(context: RuleContext): void {
  if (context.blocksOfType('paragraph').length === 0) return
  for (const labels of labelsOfLists(context, findLabels(context))) {
    const innerLabel = labels.slice(1).find((label) => label !== undefined)
    if (!innerLabel || context.isReported(innerLabel)) continue
    const distinctLabels = [...new Set(labels)].filter((label) => label !== undefined)
    const colons = distinctLabels.map(({ end, line }) => insert(line?.segments.at(-1)?.end ?? end, ':'))
    context.reporter
      .report('changed-shape', innerLabel, 'label')
      .offer('end each label with a colon', colons)
      .offer('make the labels comments', context.quoteLines(distinctLabels))
  }
}

/** Returns each line of prose that looks like a label, by the line of the first list element below it. */
function findLabels(context: RuleContext): Map<number, ClassifiedSpan> {
  const labels = new Map<number, ClassifiedSpan>()
  const records = context.spanIndex.blocks
  for (const [index, { block, previous }] of records.entries()) {
    const element = firstElementOf(block)
    if (!element || previous?.type !== 'paragraph') continue
    const above = records[index - 1]
    if (above?.block !== previous || above.spans.length !== 1) continue
    const [label] = above.spans
    if (label?.kind === 'prose' && isLabel(context, label)) labels.set(context.lineAt(element.start), label)
  }
  return labels
}

function isLabel(context: RuleContext, label: ClassifiedSpan): boolean {
  const text = joinSegments(label.line?.segments ?? [])
  if (COLON_AT_END.test(text)) return false
  if (isPhrase(text)) return true
  return BOLD_LINE.test(context.textOf(label)) && !endsSentence(text)
}

/**
 * Reports an item whose text starts like a list marker, and so becomes a nested list.
 *
 *     - 1. Januar
 *     - + 49 30 1234
 */
function checkMarkerAsText(context: RuleContext, item: Item): void {
  const inner = item.blocks[0]
  if (inner?.type !== 'item' || item.blocks[1]?.type === 'item' || inner.blocks.length !== 1) return
  if (inner.blocks[0]?.type !== 'paragraph') return
  const marker = context.textOf(inner)
  if (marker === '-' || marker === context.textOf(item)) return
  if (isNumbered(item) && isNumbered(inner)) return
  const text = extentOf(inner)
  if (context.lineAt(item.start) !== context.lineAt(text.end)) return
  context.reporter.report('changed-shape', inner, 'marker').offer('put the text in backticks', context.backticks(text))
}

/** An item's span is its marker, and only a number is longer than one character. */
function isNumbered(item: Item): boolean {
  return item.end - item.start > 1
}
