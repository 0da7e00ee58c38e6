import type { Span } from '../base/source/span.ts'
import { Layout, type LocatedValue } from '../read/model/layout.ts'
import type { Kind } from '../read/types/declared.ts'
import { kindOfValue } from '../read/types/type.ts'
import { type EditorDocument, previewValue } from './editor-document.ts'

/** An entry in the outline of a file. Its span covers all the text of a value. */
export interface DocumentSymbol extends Span {
  name: string
  /** The text that an editor selects when the user picks the symbol. */
  selection: Span
  kind: Kind
  /** Only a map or a list has children. */
  children?: DocumentSymbol[]
  /** A preview of any value that is not a map or a list. */
  detail?: string
}

/** Returns the outline of a file. */
export function documentSymbolsOf(editor: EditorDocument): DocumentSymbol[] {
  const layout = new Layout(editor.document)
  return childSymbols(layout, layout.root)
}

function childSymbols(layout: Layout, parent: LocatedValue): DocumentSymbol[] {
  return layout.childrenOf(parent).map((child, index) => symbolOf(layout, child, index))
}

function symbolOf(layout: Layout, located: LocatedValue, index: number): DocumentSymbol {
  const { key, node } = located
  const selection = selectionOf(located)
  const extent = layout.extentOf(located)
  const symbol: DocumentSymbol = {
    name: key?.name.trim() || `[${index}]`,
    selection,
    kind: kindOfValue(node),
    start: Math.min(extent.start, selection.start),
    end: Math.max(extent.end, selection.end),
  }
  if (symbol.kind === 'map' || symbol.kind === 'list') {
    symbol.children = childSymbols(layout, located)
  } else {
    symbol.detail = node.kind === 'unset' ? 'not set' : previewValue(node)
  }
  return symbol
}

function selectionOf({ key, node, placement }: LocatedValue): Span {
  // The key of a cell is in the table's header, and the key of a parent's own value belongs to that parent.
  if (placement.kind === 'cell' || placement.kind === 'own') return node
  return key ?? node
}
