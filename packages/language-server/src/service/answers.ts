// What the parser finds at offsets, in the protocol's places and kinds.
import {
  baseKeyAt,
  completionsAt,
  type DocumentSymbol,
  documentSymbolsOf,
  fileAt,
  hoverAt,
  inlayHintsOf,
} from '@mdconfig/parser/model'
import * as protocol from 'vscode-languageserver-types'
import type { OpenConfig } from './config.ts'

/** VS Code suggests nothing by itself in Markdown. */
export const TRIGGER_CHARACTERS = [' ', '=', ',', '/']

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }
const OFFER_KINDS = { key: protocol.CompletionItemKind.Property, value: protocol.CompletionItemKind.EnumMember }
const SYMBOL_KINDS = {
  map: 'Object',
  list: 'Array',
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  null: 'Null',
} as const

export function completions(config: OpenConfig, position: protocol.Position): protocol.CompletionItem[] {
  const offset = config.offsetOf(position)
  const { typed, offers } = completionsAt(config.facts, offset)
  const range = config.rangeOf({ start: offset - typed.length, end: offset })
  return offers.map(({ label, text, kind, detail }, index) => ({
    label,
    kind: OFFER_KINDS[kind],
    ...(detail ? { detail } : {}),
    sortText: String(index).padStart(5, '0'),
    textEdit: { range, newText: text },
  }))
}

export function hover(config: OpenConfig, position: protocol.Position, kind: protocol.MarkupKind = 'markdown') {
  const value = hoverAt(config.facts, config.offsetOf(position), kind === 'markdown')
  const span = { start: config.offsetOf({ ...position, character: 0 }), end: config.lines.endOf(position.line + 1) }
  return value ? ({ contents: { kind, value }, range: config.rangeOf(span) } satisfies protocol.Hover) : null
}

export function definition(config: OpenConfig, position: protocol.Position): protocol.Location | null {
  const { facts } = config
  if (!facts.uriOf) return null
  const named = fileAt(facts, config.offsetOf(position))
  if (named) return { uri: facts.uriOf(named), range: TOP }
  const key = baseKeyAt(facts, config.offsetOf(position))
  return key?.document.path ? { uri: facts.uriOf(key.document.path), range: config.rangeOf(key, key.document) } : null
}

export function inlayHints(config: OpenConfig, range?: protocol.Range): protocol.InlayHint[] {
  return inlayHintsOf(config.facts).flatMap(([offset, label]) => {
    const position = config.rangeOf({ start: offset, end: offset }).start
    const isWanted = !range || (range.start.line <= position.line && position.line <= range.end.line)
    return isWanted ? { position, label, kind: protocol.InlayHintKind.Type, paddingLeft: true } : []
  })
}

export function outline(config: OpenConfig): protocol.DocumentSymbol[] {
  const symbolOf = ({
    name,
    kind,
    label,
    children,
    detail = '',
    ...whole
  }: DocumentSymbol): protocol.DocumentSymbol => ({
    name,
    kind: protocol.SymbolKind[SYMBOL_KINDS[kind]],
    range: config.rangeOf(whole),
    selectionRange: config.rangeOf(label),
    ...(children ? { children: children.map(symbolOf) } : { detail }),
  })
  return documentSymbolsOf(config.facts).map(symbolOf)
}
