import type { Span } from '../base/source/span.ts'
import type { Block } from '../markdown/syntax/tree.ts'
import type { RuleContext } from './rule-context.ts'

/** Returns where a block's first list element is written: an item itself, or the first row of a table. */
export function firstElementOf(block: Block): Span | undefined {
  if (block.type === 'table') return block.rows[0]
  if (block.type === 'item') return block
  return undefined
}

/** Returns an array for each list in the file, which holds the label above each of its elements, if there is one. */
export function labelsOfLists<Label>(
  context: RuleContext,
  labelsByLine: ReadonlyMap<number, Label>,
): (Label | undefined)[][] {
  if (labelsByLine.size === 0) return []
  const lists = context.containers.filter((container) => container.kind === 'list')
  return lists.map((list) => list.elements.map((element) => labelsByLine.get(context.lineAt(element.start))))
}
