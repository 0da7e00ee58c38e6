// The parser answers in offsets. These functions convert its answers to the positions and kinds of the protocol.
import {
  baseKeyAt,
  completionsAt,
  documentSymbolsOf,
  hoverAt,
  inlayHintsOf,
  type DocumentSymbol as ParserSymbol,
  referencedFileAt,
} from '@mdconfig/parser/model'
import {
  type CompletionItem,
  CompletionItemKind,
  type DocumentSymbol,
  type InlayHint,
  InlayHintKind,
  type Location,
  type MarkupContent,
  type MarkupKind,
  type Position,
  type Range,
  SymbolKind,
} from 'vscode-languageserver-types'
import type { OpenConfig } from './open-config.ts'

/** The characters that open the completion list. VS Code does not open it by itself in Markdown. */
export const TRIGGER_CHARACTERS = [' ', '=', ',', '/']

const START_OF_FILE = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }
const COMPLETION_KINDS = { key: CompletionItemKind.Property, value: CompletionItemKind.EnumMember }
const SYMBOL_KINDS = {
  map: SymbolKind.Object,
  list: SymbolKind.Array,
  string: SymbolKind.String,
  number: SymbolKind.Number,
  boolean: SymbolKind.Boolean,
  null: SymbolKind.Null,
}

/**
 * Returns the options, keys or values that can be typed at a position.
 *
 * @example
 * completions(openText('<!-- mdconfig values='), { line: 0, character: 21 }).map((item) => item.label)
 */
export function completions(config: OpenConfig, position: Position): CompletionItem[] {
  const offset = config.offsetOf(position)
  const { prefix, items } = completionsAt(config.facts, offset)
  const range = config.rangeOf({ start: offset - prefix.length, end: offset })
  return items.map(({ label, text, kind, detail }, index) => {
    const item: CompletionItem = {
      label,
      kind: COMPLETION_KINDS[kind],
      // Without this, editors would sort the items by label.
      sortText: String(index).padStart(5, '0'),
      textEdit: { range, newText: text },
    }
    if (detail) item.detail = detail
    return item
  })
}

/**
 * Describes the path, type and value at a position. Returns `null` if the line holds no data.
 *
 * @example
 * hover(openText('- host: a'), { line: 0, character: 3 }, 'plaintext')?.contents.value // 'host: string = "a"'
 */
export function hover(
  config: OpenConfig,
  position: Position,
  kind: MarkupKind = 'markdown',
): { contents: MarkupContent; range: Range } | null {
  const value = hoverAt(config.facts, config.offsetOf(position), kind === 'markdown')
  if (!value) return null
  const start = config.offsetOf({ line: position.line, character: 0 })
  const end = config.lines.endOf(position.line + 1)
  return { contents: { kind, value }, range: config.rangeOf({ start, end }) }
}

/**
 * Finds the file that an option refers to, or the key in the base config that a key overrides.
 * Returns `null` if there is neither, which is always the case for a standalone text.
 *
 * @example
 * definition(config, { line: 2, character: 3 })?.uri // 'file:///app/base.config.md'
 */
export function definition(config: OpenConfig, position: Position): Location | null {
  const { facts } = config
  if (!facts.uriOf) return null
  const offset = config.offsetOf(position)
  const path = referencedFileAt(facts, offset)
  if (path) return { uri: facts.uriOf(path), range: START_OF_FILE }

  const key = baseKeyAt(facts, offset)
  if (!key?.file.path) return null
  return { uri: facts.uriOf(key.file.path), range: config.rangeOf(key, key.file) }
}

/**
 * Returns hints for keys that get another spelling, and for strings that look like another type.
 * A range limits the hints to its lines.
 *
 * @example
 * inlayHints(openText('- Max Size: big', { keys: 'camel' })).map((hint) => hint.label) // ['maxSize']
 */
export function inlayHints(config: OpenConfig, range?: Range): InlayHint[] {
  const hints: InlayHint[] = []
  for (const [offset, label] of inlayHintsOf(config.facts)) {
    const position = config.rangeOf({ start: offset, end: offset }).start
    if (range && (position.line < range.start.line || position.line > range.end.line)) continue
    hints.push({ position, label, kind: InlayHintKind.Type, paddingLeft: true })
  }
  return hints
}

/**
 * Returns the keys and list elements of a config as a tree of symbols.
 *
 * @example
 * outline(openText('- host: a\n- port: 80')).map((symbol) => symbol.name) // ['host', 'port']
 */
export function outline(config: OpenConfig): DocumentSymbol[] {
  return documentSymbolsOf(config.facts).map((symbol) => toProtocolSymbol(config, symbol))
}

function toProtocolSymbol(config: OpenConfig, symbol: ParserSymbol): DocumentSymbol {
  const result: DocumentSymbol = {
    name: symbol.name,
    kind: SYMBOL_KINDS[symbol.kind],
    range: config.rangeOf(symbol),
    selectionRange: config.rangeOf(symbol.selection),
  }
  if (symbol.children) {
    result.children = symbol.children.map((child) => toProtocolSymbol(config, child))
  } else {
    result.detail = symbol.detail ?? ''
  }
  return result
}
