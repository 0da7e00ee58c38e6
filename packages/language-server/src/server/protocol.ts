import {
  type Connection,
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import * as service from '../service.ts'
import { ClientAdapter } from './client.ts'
import { registerFixCommand } from './fix-command.ts'
import { WorkspaceFolders } from './folders.ts'
import { Lifecycle } from './lifecycle.ts'
import { SchemaRunner } from './schema-runner.ts'
import { Workspace } from './workspace.ts'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: { label: 'mdconfig' },
  inlayHintProvider: true,
  completionProvider: { triggerCharacters: service.TRIGGER_CHARACTERS },
  semanticTokensProvider: { legend: service.TOKEN_LEGEND, full: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
}

interface ServerOptions {
  /** The location of `diagnostics.md`, which the diagnostic codes link to. */
  docs: URL
  /** The script of the process that runs a schema. */
  schemaChild: URL
}

/** Connects the messages of the Language Server Protocol to the service. */
export class LanguageServer {
  readonly #options: ServerOptions
  readonly #lifecycle = new Lifecycle()
  readonly #connection: Connection = createConnection({ messageStrategy: this.#lifecycle })
  readonly #documents = new TextDocuments(TextDocument)
  /** These send the refresh requests that the client supports. */
  readonly #refreshers: (() => unknown)[] = []
  #client = new ClientAdapter()
  readonly #workspace = new Workspace({
    publishDiagnostics: (uri, version, config) => this.#publishDiagnostics(uri, version, config),
    // A failed refresh can be ignored, because the client asks again after the next edit.
    refresh: () => void Promise.allSettled(this.#refreshers.map((refresh) => refresh())),
    logError: (message) => this.#connection.console.error(message),
  })

  constructor(options: ServerOptions) {
    this.#options = options
  }

  listen(): void {
    this.#connection.onInitialize((params) => this.#initialize(params))
    this.#connection.onShutdown(() => this.#shutDown())
    this.#trackDocuments()
    this.#registerFeatures()
    registerFixCommand(this.#connection, (uri) => this.#documents.get(uri)?.version)

    this.#lifecycle.listen(this.#connection)
    this.#documents.listen(this.#connection)
    this.#connection.listen()
  }

  #initialize(params: InitializeParams): InitializeResult {
    const { initializationOptions, capabilities } = params
    this.#client = new ClientAdapter(capabilities)
    if (initializationOptions?.trusted === true) {
      const folders = new WorkspaceFolders(params)
      this.#workspace.trust = { folders, schemaRunner: new SchemaRunner(this.#options.schemaChild) }
    }
    this.#connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      this.#workspace.trust?.folders.update(event)
      this.#workspace.invalidateAll()
    })

    const { semanticTokens, inlayHint } = this.#connection.languages
    if (capabilities.workspace?.semanticTokens?.refreshSupport) this.#refreshers.push(() => semanticTokens.refresh())
    if (capabilities.workspace?.inlayHint?.refreshSupport) this.#refreshers.push(() => inlayHint.refresh())

    this.#lifecycle.phase = 'running'
    return { capabilities: { ...CAPABILITIES, ...this.#client.fixProviders }, serverInfo: { name: 'mdconfig' } }
  }

  #shutDown(): void {
    this.#lifecycle.phase = 'ended'
    this.#workspace.stop()
  }

  #trackDocuments(): void {
    this.#documents.onDidChangeContent(({ document }) => {
      if (document.languageId === 'markdown') this.#workspace.update(document.uri, document.version, document.getText())
    })
    this.#documents.onDidClose(({ document }) => this.#workspace.close(document.uri))
  }

  #registerFeatures(): void {
    const connection = this.#connection
    connection.onHover(({ textDocument, position }) =>
      this.#withConfig(textDocument.uri, (config) => service.hover(config, position, this.#client.hoverKind)),
    )
    connection.onDefinition(({ textDocument, position }) =>
      this.#withConfig(textDocument.uri, (config) => service.definition(config, position)),
    )
    connection.onCompletion(({ textDocument, position }) =>
      this.#withConfig(textDocument.uri, (config) => this.#client.completions(service.completions(config, position))),
    )
    connection.onDocumentSymbol(({ textDocument }) =>
      this.#withConfig(textDocument.uri, (config) => this.#client.symbols(service.outline(config), textDocument.uri)),
    )
    connection.onCodeAction(({ textDocument, range, context }) =>
      this.#withConfig(textDocument.uri, (config) => {
        const { uri } = textDocument
        const version = this.#documents.get(uri)?.version ?? 0
        return this.#client.codeActions(service.codeActions(config, uri, range, context.only), { uri, version })
      }),
    )
    connection.languages.inlayHint.on(({ textDocument, range }) =>
      this.#withConfig(textDocument.uri, (config) => service.inlayHints(config, range)),
    )
    connection.languages.semanticTokens.on(({ textDocument }) =>
      this.#withConfig(textDocument.uri, (config) => ({ data: service.encodeTokens(service.tokens(config)) })),
    )
  }

  /** Answers a request about a file. If the file is not a config, the answer is `null`. */
  #withConfig<Result>(uri: string, answer: (config: service.OpenConfig) => Result): Result | null {
    const config = this.#workspace.loadConfig(uri)
    if (!config) return null
    return answer(config)
  }

  #publishDiagnostics(uri: string, version: number, config: service.OpenConfig | undefined): void {
    const diagnostics = config ? service.diagnostics(config, this.#options.docs.href) : []
    void this.#connection.sendDiagnostics({ uri, version, diagnostics: this.#client.diagnostics(diagnostics) })
  }
}
