import type { Span } from '../base/source/span.ts'
import { Layout, type LocatedValue } from '../read/model/layout.ts'
import type { Kind } from '../read/types/declared.ts'
import { kindOfValue } from '../read/types/type.ts'
import { type EditorDocument, showValue } from './editor-document.ts'

/** A value with all its text. A map or list has `children`, and anything else its `detail`. */
export interface DocumentSymbol extends Span {
  name: string
  label: Span
  kind: Kind
  children?: DocumentSymbol[]
  detail?: string
}

export function documentSymbolsOf({ document }: EditorDocument): DocumentSymbol[] {
  const layout = new Layout(document)
  const topicsIn = (parent: LocatedValue): DocumentSymbol[] =>
    layout.childrenOf(parent).map((located, index) => {
      const { key, node, placement: spot } = located
      const kind = kindOfValue(node)
      // A cell's key is in the table's header, and that of an owner's own value is the owner's.
      const label = key && spot.kind !== 'cell' && spot.kind !== 'own' ? key : node
      const extent = layout.extentOf(located)
      const whole = { start: Math.min(extent.start, label.start), end: Math.max(extent.end, label.end) }
      const content =
        kind === 'map' || kind === 'list'
          ? { children: topicsIn(located) }
          : { detail: node.isAbsent ? 'not set' : showValue(node) }
      return { name: key?.name.trim() || `[${index}]`, label, kind, ...whole, ...content }
    })
  return topicsIn(layout.root)
}
