import { insert, replace } from '../../base/source/edits.ts'
import { lineEnd, type Span, skipIndent, trimSpan } from '../../base/source/span.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import { combine, type EditCandidate, removeLines, startsLine } from './lines.ts'
import { cellAt } from './tables.ts'

const OPTIONS_COMMENT = /^<!--\s*mdconfig[\s:]/

/** The ways to take a value out, with its own comments and no others. */
export function candidatesToRemove(layout: Layout, located: LocatedValue): EditCandidate[] {
  const { text } = layout
  const { placement: spot, node } = located
  if (spot.kind === 'cell') return [[replace(cellAt(text, spot.row, node.start), '')]]
  if (spot.kind === 'own' && node.segments) return [[replace({ start: node.start - 1, end: node.end }, '')]]
  const extent = layout.extentOf(located)
  const quotes = ownQuotes(layout, located, extent).map((quote) => removeLines(text, quote))
  //     - name: mail       - - a
  //       retries: 3         - b
  const next = /\S/g
  next.lastIndex = lineEnd(text, extent.end)
  const edits = startsLine(text, extent.start)
    ? withoutOptions(layout, extent).map((span) => removeLines(text, span))
    : [replace({ start: extent.start, end: next.exec(text)?.index ?? extent.end }, '')]
  const candidate = combine([...quotes, ...edits])

  // A map's last pair needs a bullet of its own, or its list would become a map.
  const others =
    spot.kind === 'line' && located.parent
      ? layout.childrenOf(located.parent).filter(({ key }) => key !== located.key)
      : []
  const last = others.length === 1 && others[0]
  //     1. a      Under text, only a 1 starts a list.
  //     2. b
  const markers =
    spot.kind === 'item' && located.parent
      ? layout
          .childrenOf(located.parent)
          .flatMap((one) =>
            one.placement.kind === 'item' && one.placement.item.start >= extent.start ? one.placement.item : [],
          )
      : []
  const renumbered = markers
    .slice(1)
    .map((item, index) => replace(item, text.slice(markers[index]?.start, markers[index]?.end)))
  if (renumbered.some((edit) => /\d/.test(edit.text))) return [candidate, combine([...candidate, ...renumbered])]
  return last ? [candidate, combine([...candidate, insert(layout.extentOf(last).start, '- ')])] : [candidate]
}

/** The quotes above a value that describe it. One between two elements is about the second. */
function ownQuotes(layout: Layout, { key, placement: spot, parent }: LocatedValue, extent: Span): Span[] {
  if (key) return key.notes.filter(({ start }) => start < extent.start && layout.text[start] === '>')
  const above = spot.kind === 'item' && spot.visit.previous?.type === 'quote' ? spot.visit.previous : undefined
  return above && above.start > (parent?.node.elements?.[0]?.start ?? 0) ? [above] : []
}

/** An options comment belongs to the file, whichever section it stands in. */
function withoutOptions({ text, blocks: visits }: Layout, extent: Span): Span[] {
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
