import { type Edit, insert, replace } from '../../base/source/edits.ts'
import { lineEnd, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Item } from '../../markdown/syntax/tree.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import { elementsOf } from '../../read/model/value-node.ts'
import { combine, type EditCandidate, removeLines, startsLine } from './lines.ts'
import { cellAt } from './tables.ts'

/** Matches the start of a comment such as `<!-- mdconfig values=typed -->`. */
const OPTIONS_COMMENT = /^<!--\s*mdconfig[\s:]/
const DIGIT = /\d/

/** Lists the edits that remove a value with its own comments, and no other comments. */
export function candidatesToRemove(layout: Layout, located: LocatedValue): EditCandidate[] {
  const { text } = layout
  const { placement, node } = located
  if (placement.kind === 'cell') return [[replace(cellAt(text, placement.row, node.start), '')]]
  if (placement.kind === 'own' && node.segments) return [[replace({ start: node.start - 1, end: node.end }, '')]]

  const extent = layout.extentOf(located)
  const quoteEdits = quotesAbove(layout, located, extent).map((quote) => removeLines(text, quote))
  const removal = combine([...quoteEdits, ...removeExtent(layout, extent)])
  const repairs = repairSiblings(layout, located, extent)
  if (repairs.length === 0) return [removal]
  return [removal, combine([...removal, ...repairs])]
}

function removeExtent(layout: Layout, extent: Span): Edit[] {
  const { text } = layout
  if (startsLine(text, extent.start)) {
    return splitAroundOptions(layout, extent).map((span) => removeLines(text, span))
  }
  // The value shares its line with its parent's marker, so the next sibling moves up to take its place.
  //     - name: mail       - - a
  //       retries: 3         - b
  const nextText = /\S/g
  nextText.lastIndex = lineEnd(text, extent.end)
  return [replace({ start: extent.start, end: nextText.exec(text)?.index ?? extent.end }, '')]
}

/** Returns the edits that the remaining siblings may need in order to keep their meaning. */
function repairSiblings(layout: Layout, located: LocatedValue, extent: Span): Edit[] {
  const { placement, parent } = located
  if (!parent) return []
  if (placement.kind === 'item') return renumberItems(layout, parent, extent.start)
  if (placement.kind !== 'line') return []

  // The last pair of a map needs its own bullet. Otherwise the list around it would become a map.
  const [remaining, another] = layout.childrenOf(parent).filter((sibling) => sibling.key !== located.key)
  if (!remaining || another) return []
  return [insert(layout.extentOf(remaining).start, '- ')]
}

/** Gives each later item the number of the item before it. Directly below text, only `1.` can start a list. */
function renumberItems(layout: Layout, parent: LocatedValue, removedStart: number): Edit[] {
  const edits: Edit[] = []
  let previous: Item | undefined
  for (const { placement } of layout.childrenOf(parent)) {
    if (placement.kind !== 'item' || placement.item.start < removedStart) continue
    if (previous) edits.push(replace(placement.item, layout.text.slice(previous.start, previous.end)))
    previous = placement.item
  }
  return edits.some((edit) => DIGIT.test(edit.text)) ? edits : []
}

/** Returns the quotes above a value that describe it. A quote between two elements is about the second one. */
function quotesAbove(layout: Layout, located: LocatedValue, extent: Span): Span[] {
  const { key, placement, parent } = located
  if (key) return key.notes.filter((note) => note.start < extent.start && layout.text[note.start] === '>')
  if (placement.kind !== 'item') return []

  const { previous } = placement.record
  if (previous?.type !== 'quote') return []
  const firstElement = parent ? elementsOf(parent.node)[0] : undefined
  return previous.start > (firstElement?.start ?? 0) ? [previous] : []
}

/** Returns the parts of a span around any options comments. Those belong to the file, whichever section they are in. */
function splitAroundOptions(layout: Layout, extent: Span): Span[] {
  const { text } = layout
  const spans: Span[] = []
  let { start } = extent
  if (text.slice(start, extent.end).includes('mdconfig')) {
    for (const { block, isNested } of layout.blocks) {
      if (block.type !== 'html' || isNested) continue
      if (block.start < start || block.end > extent.end) continue
      if (!OPTIONS_COMMENT.test(text.slice(block.start, block.end))) continue
      spans.push(trimSpan(text, start, block.start))
      start = skipIndent(text, block.end)
    }
  }
  spans.push(trimSpan(text, start, extent.end))
  return spans.filter((span) => span.start < span.end)
}
