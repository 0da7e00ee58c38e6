import { kindOfValue, Layout, type Node, shorten } from '@mdconfig/parser/model'
import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver-types'
import type { OpenConfig } from './config.ts'

const KINDS = {
  map: SymbolKind.Object,
  list: SymbolKind.Array,
  string: SymbolKind.String,
  number: SymbolKind.Number,
  boolean: SymbolKind.Boolean,
  null: SymbolKind.Null,
}

/** The data as a tree. */
export function outline(config: OpenConfig): DocumentSymbol[] {
  const layout = new Layout(config.facts.document)
  const symbolsIn = (parent: Node): DocumentSymbol[] =>
    layout.childrenOf(parent).map((node, index) => {
      const { key, origin, spot } = node
      const kind = kindOfValue(origin)
      // A cell's key is in the table's header, and that of an owner's own value is the owner's.
      const name = key && spot.kind !== 'cell' && spot.kind !== 'own' ? key : origin
      const extent = layout.extentOf(node)
      const whole = { start: Math.min(extent.start, name.start), end: Math.max(extent.end, name.end) }
      const symbol = {
        name: key?.name.trim() || `[${index}]`,
        kind: KINDS[kind],
        range: config.rangeOf(whole),
        selectionRange: config.rangeOf(name),
      }
      return kind === 'map' || kind === 'list'
        ? { ...symbol, children: symbolsIn(node) }
        : { ...symbol, detail: shorten(JSON.stringify(origin.value)) }
    })
  return symbolsIn(layout.root)
}
