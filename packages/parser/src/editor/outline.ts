import type { Span } from '../base/source/span.ts'
import { Layout, type Node } from '../read/model/layout.ts'
import type { Kind } from '../read/types/declared.ts'
import { kindOfValue } from '../read/types/type.ts'
import { type Subject, showValue } from './editor-document.ts'

/** A value with all its text. A map or list has `children`, and anything else its `detail`. */
export interface Topic extends Span {
  name: string
  label: Span
  kind: Kind
  children?: Topic[]
  detail?: string
}

export function topicsOf({ document }: Subject): Topic[] {
  const layout = new Layout(document)
  const topicsIn = (parent: Node): Topic[] =>
    layout.childrenOf(parent).map((node, index) => {
      const { key, origin, spot } = node
      const kind = kindOfValue(origin)
      // A cell's key is in the table's header, and that of an owner's own value is the owner's.
      const label = key && spot.kind !== 'cell' && spot.kind !== 'own' ? key : origin
      const extent = layout.extentOf(node)
      const whole = { start: Math.min(extent.start, label.start), end: Math.max(extent.end, label.end) }
      const content =
        kind === 'map' || kind === 'list'
          ? { children: topicsIn(node) }
          : { detail: origin.isAbsent ? 'not set' : showValue(origin) }
      return { name: key?.name.trim() || `[${index}]`, label, kind, ...whole, ...content }
    })
  return topicsIn(layout.root)
}
