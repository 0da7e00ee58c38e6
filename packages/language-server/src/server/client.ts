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
} from 'vscode-languageserver/node'
import { FIX_ALL } from '../service.ts'
import { APPLY_FIX, commandOf } from './fix-command.ts'

// A client that lists no kinds knows only those of the protocol's first version.
const OLD_SYMBOL_KINDS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.Object]: SymbolKind.Namespace,
  [SymbolKind.Null]: SymbolKind.Constant,
}

/** Puts the service's answers in the forms that a client has declared. */
export class Client {
  readonly #text: NonNullable<ClientCapabilities['textDocument']>
  readonly #workspace: NonNullable<ClientCapabilities['workspace']>

  constructor({ textDocument, workspace }: ClientCapabilities = {}) {
    this.#text = textDocument ?? {}
    this.#workspace = workspace ?? {}
  }

  get hoverKind(): MarkupKind {
    return this.#text.hover?.contentFormat?.[0] === 'markdown' ? 'markdown' : 'plaintext'
  }

  /** How the server offers its fixes. */
  get fixProviders(): ServerCapabilities {
    if (this.#text.codeAction?.codeActionLiteralSupport)
      return { codeActionProvider: { codeActionKinds: ['quickfix', FIX_ALL] } }
    if (this.#workspace.applyEdit)
      return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } }
    return { codeActionProvider: false }
  }

  diagnostics(all: Diagnostic[]): Diagnostic[] {
    const can = this.#text.publishDiagnostics
    return all.map(({ relatedInformation, codeDescription, ...rest }) => ({
      ...rest,
      ...(can?.relatedInformation && relatedInformation && { relatedInformation }),
      ...(can?.codeDescriptionSupport && codeDescription && { codeDescription }),
    }))
  }

  completions(items: CompletionItem[]): CompletionItem[] {
    if (this.#text.completion?.completionItemKind?.valueSet) return items
    return items.map((item) =>
      item.kind === CompletionItemKind.EnumMember ? { ...item, kind: CompletionItemKind.Value } : item,
    )
  }

  symbols(tree: DocumentSymbol[], uri: string): DocumentSymbol[] | SymbolInformation[] {
    const can = this.#text.documentSymbol
    const known = can?.symbolKind?.valueSet ? tree : tree.map(withOldKinds)
    return can?.hierarchicalDocumentSymbolSupport ? known : flatten(known, uri)
  }

  actions(all: CodeAction[], textDocument: VersionedTextDocumentIdentifier): (CodeAction | Command)[] {
    const can = this.#text.codeAction
    return all.flatMap(({ edit: plain, diagnostics, isPreferred, ...rest }): CodeAction | Command | [] => {
      const edits = plain?.changes?.[textDocument.uri] ?? []
      // With the version, the client refuses an edit for a text that has changed since.
      const edit = this.#workspace.workspaceEdit?.documentChanges
        ? { documentChanges: [{ textDocument, edits }] }
        : { changes: { [textDocument.uri]: edits } }
      if (!can?.codeActionLiteralSupport)
        return this.#workspace.applyEdit ? commandOf(rest.title, { textDocument, edit }) : []
      return {
        ...rest,
        edit,
        ...(diagnostics && { diagnostics: this.diagnostics(diagnostics) }),
        ...(can.isPreferredSupport && isPreferred && { isPreferred }),
      }
    })
  }
}

function withOldKinds({ kind, children, ...rest }: DocumentSymbol): DocumentSymbol {
  return { ...rest, kind: OLD_SYMBOL_KINDS[kind] ?? kind, ...(children && { children: children.map(withOldKinds) }) }
}

function flatten(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, ...(containerName && { containerName }) },
    ...flatten(children, uri, name),
  ])
}
