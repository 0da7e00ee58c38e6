import { insert, replace } from '../../base/source/edits.ts'
import { lineEnd, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Layout, Node } from '../../read/model/layout.ts'
import { combine, removeLines, startsLine, type Way } from './lines.ts'
import { cellAt } from './tables.ts'

const OPTIONS_COMMENT = /^<!--\s*mdconfig[\s:]/

/** The ways to take a value out, with its own comments and no others. */
export function waysToRemove(layout: Layout, node: Node): Way[] {
  const { text } = layout
  const { spot, origin } = node
  if (spot.kind === 'cell') return [[replace(cellAt(text, spot.row, origin.start), '')]]
  if (spot.kind === 'own' && origin.pieces) return [[replace({ start: origin.start - 1, end: origin.end }, '')]]
  const extent = layout.extentOf(node)
  const quotes = ownQuotes(layout, node, extent).map((quote) => removeLines(text, quote))
  //     - name: mail       - - a
  //       retries: 3         - b
  const next = /\S/g
  next.lastIndex = lineEnd(text, extent.end)
  const edits = startsLine(text, extent.start)
    ? withoutOptions(layout, extent).map((span) => removeLines(text, span))
    : [replace({ start: extent.start, end: next.exec(text)?.index ?? extent.end }, '')]
  const way = combine([...quotes, ...edits])

  // A map's last pair needs a bullet of its own, or its list would become a map.
  const others =
    spot.kind === 'line' && node.parent ? layout.childrenOf(node.parent).filter(({ key }) => key !== node.key) : []
  const last = others.length === 1 && others[0]
  //     1. a      Under text, only a 1 starts a list.
  //     2. b
  const markers =
    spot.kind === 'item' && node.parent
      ? layout
          .childrenOf(node.parent)
          .flatMap((one) => (one.spot.kind === 'item' && one.spot.item.start >= extent.start ? one.spot.item : []))
      : []
  const renumbered = markers
    .slice(1)
    .map((item, index) => replace(item, text.slice(markers[index]?.start, markers[index]?.end)))
  if (renumbered.some((edit) => /\d/.test(edit.text))) return [way, combine([...way, ...renumbered])]
  return last ? [way, combine([...way, insert(layout.extentOf(last).start, '- ')])] : [way]
}

/** The quotes above a value that describe it. One between two elements is about the second. */
function ownQuotes(layout: Layout, { key, spot, parent }: Node, extent: Span): Span[] {
  if (key) return key.notes.filter(({ start }) => start < extent.start && layout.text[start] === '>')
  const above = spot.kind === 'item' && spot.visit.previous?.type === 'quote' ? spot.visit.previous : undefined
  return above && above.start > (parent?.origin.elements?.[0]?.start ?? 0) ? [above] : []
}

/** An options comment belongs to the file, whichever section it stands in. */
function withoutOptions({ text, visits }: Layout, extent: Span): Span[] {
  const spans: Span[] = []
  let { start } = extent
  for (const { block, isNested } of text.slice(start, extent.end).includes('mdconfig') ? visits : []) {
    if (block.type !== 'html' || isNested || block.start < start || block.end > extent.end) continue
    if (!OPTIONS_COMMENT.test(text.slice(block.start, block.end))) continue
    spans.push(trimSpan(text, start, block.start))
    start = skipIndent(text, block.end)
  }
  return [...spans, trimSpan(text, start, extent.end)].filter((span) => span.start < span.end)
}
