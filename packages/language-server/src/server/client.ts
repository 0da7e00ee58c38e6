import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  type DocumentSymbol,
  type MarkupKind,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
  type VersionedTextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver/node'
import { FIX_ALL } from '../service.ts'
import { APPLY_FIX, createFixCommand } from './fix-command.ts'

/** A client that does not list its symbol kinds only knows those of the protocol's first version. */
const LEGACY_SYMBOL_KINDS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.Object]: SymbolKind.Namespace,
  [SymbolKind.Null]: SymbolKind.Constant,
}

/** Adapts the results of the service to the capabilities that a client has declared. */
export class ClientAdapter {
  readonly #textDocument: NonNullable<ClientCapabilities['textDocument']>
  readonly #workspace: NonNullable<ClientCapabilities['workspace']>

  constructor(capabilities: ClientCapabilities = {}) {
    this.#textDocument = capabilities.textDocument ?? {}
    this.#workspace = capabilities.workspace ?? {}
  }

  get hoverKind(): MarkupKind {
    const preferredFormat = this.#textDocument.hover?.contentFormat?.[0]
    return preferredFormat === 'markdown' ? 'markdown' : 'plaintext'
  }

  /** The server capabilities through which this client can be offered fixes. */
  get fixProviders(): ServerCapabilities {
    if (this.#textDocument.codeAction?.codeActionLiteralSupport) {
      return { codeActionProvider: { codeActionKinds: ['quickfix', FIX_ALL] } }
    }
    if (this.#workspace.applyEdit) {
      return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } }
    }
    return { codeActionProvider: false }
  }

  diagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
    const support = this.#textDocument.publishDiagnostics
    return diagnostics.map((diagnostic) => {
      const adapted = { ...diagnostic }
      if (!support?.relatedInformation) delete adapted.relatedInformation
      if (!support?.codeDescriptionSupport) delete adapted.codeDescription
      return adapted
    })
  }

  completions(items: CompletionItem[]): CompletionItem[] {
    if (this.#textDocument.completion?.completionItemKind?.valueSet) return items
    return items.map(withLegacyCompletionKind)
  }

  symbols(tree: DocumentSymbol[], uri: string): DocumentSymbol[] | SymbolInformation[] {
    const support = this.#textDocument.documentSymbol
    const symbols = support?.symbolKind?.valueSet ? tree : tree.map(withLegacySymbolKinds)
    if (support?.hierarchicalDocumentSymbolSupport) return symbols
    return flattenSymbols(symbols, uri)
  }

  codeActions(actions: CodeAction[], textDocument: VersionedTextDocumentIdentifier): (CodeAction | Command)[] {
    if (this.#textDocument.codeAction?.codeActionLiteralSupport) {
      return actions.map((action) => this.#adaptAction(action, textDocument))
    }
    if (!this.#workspace.applyEdit) return []
    return actions.map((action) => {
      return createFixCommand(action.title, { textDocument, edit: this.#adaptEdit(action, textDocument) })
    })
  }

  #adaptAction(action: CodeAction, textDocument: VersionedTextDocumentIdentifier): CodeAction {
    const { isPreferred, ...adapted }: CodeAction = { ...action, edit: this.#adaptEdit(action, textDocument) }
    if (action.diagnostics) adapted.diagnostics = this.diagnostics(action.diagnostics)
    if (isPreferred && this.#textDocument.codeAction?.isPreferredSupport) return { ...adapted, isPreferred }
    return adapted
  }

  #adaptEdit(action: CodeAction, textDocument: VersionedTextDocumentIdentifier): WorkspaceEdit {
    const edits = action.edit?.changes?.[textDocument.uri] ?? []
    // This form carries the version, so the client rejects the edit if the text has changed in the meantime.
    if (this.#workspace.workspaceEdit?.documentChanges) return { documentChanges: [{ textDocument, edits }] }
    return { changes: { [textDocument.uri]: edits } }
  }
}

function withLegacyCompletionKind(item: CompletionItem): CompletionItem {
  if (item.kind !== CompletionItemKind.EnumMember) return item
  return { ...item, kind: CompletionItemKind.Value }
}

function withLegacySymbolKinds(symbol: DocumentSymbol): DocumentSymbol {
  const adapted = { ...symbol, kind: LEGACY_SYMBOL_KINDS[symbol.kind] ?? symbol.kind }
  if (symbol.children) adapted.children = symbol.children.map(withLegacySymbolKinds)
  return adapted
}

function flattenSymbols(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => {
    const symbol: SymbolInformation = { name, kind, location: { uri, range } }
    if (containerName) symbol.containerName = containerName
    return [symbol, ...flattenSymbols(children, uri, name)]
  })
}
