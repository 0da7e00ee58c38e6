import {
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import * as service from '../service.ts'
import { Client } from './client.ts'
import { serveFixCommand } from './fix-command.ts'
import { Folders } from './folders.ts'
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

/** Joins the protocol's messages to the service. A file that is no config gets `null` for every request. */
export function serve({ docs, schemaChild }: { docs: URL; schemaChild: URL }): void {
  const lifecycle = new Lifecycle()
  const connection = createConnection({ messageStrategy: lifecycle })
  const { semanticTokens, inlayHint } = connection.languages
  const refreshes: (() => unknown)[] = []
  let client = new Client()
  const workspace = new Workspace({
    publish(uri, version, config) {
      const diagnostics = config ? client.diagnostics(service.diagnostics(config, docs.href)) : []
      void connection.sendDiagnostics({ uri, version, diagnostics })
    },
    // A client that refuses to refresh asks again at the next edit.
    refresh: () => void Promise.allSettled(refreshes.map((refresh) => refresh())),
    complain: (message) => connection.console.error(message),
  })

  connection.onInitialize((params) => {
    const { initializationOptions, capabilities } = params
    client = new Client(capabilities)
    if (initializationOptions?.trusted === true)
      workspace.trust = { folders: new Folders(params), schemas: new SchemaRunner(schemaChild) }
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      workspace.trust?.folders.change(event)
      workspace.readAllAgain()
    })
    if (capabilities.workspace?.semanticTokens?.refreshSupport) refreshes.push(() => semanticTokens.refresh())
    if (capabilities.workspace?.inlayHint?.refreshSupport) refreshes.push(() => inlayHint.refresh())
    lifecycle.phase = 'running'
    return { capabilities: { ...CAPABILITIES, ...client.fixProviders }, serverInfo: { name: 'mdconfig' } }
  })
  connection.onShutdown(() => {
    lifecycle.phase = 'ended'
    workspace.stop()
  })

  const documents = new TextDocuments(TextDocument)
  const versionOf = (uri: string): number | undefined => documents.get(uri)?.version
  documents.onDidChangeContent(({ document }) => {
    if (document.languageId === 'markdown') workspace.change(document.uri, document.version, document.getText())
  })
  documents.onDidClose(({ document }) => workspace.close(document.uri))

  const answer =
    <Params extends { textDocument: { uri: string } }, Result>(
      feature: (config: service.OpenConfig, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const config = workspace.configAt(params.textDocument.uri)
      return config ? feature(config, params) : null
    }
  connection.onHover(answer((config, { position }) => service.hover(config, position, client.hoverKind)))
  connection.onDefinition(answer((config, { position }) => service.definition(config, position)))
  connection.onCompletion(answer((config, { position }) => client.completions(service.completions(config, position))))
  connection.onDocumentSymbol(
    answer((config, { textDocument }) => client.symbols(service.outline(config), textDocument.uri)),
  )
  connection.onCodeAction(
    answer((config, { textDocument: { uri }, range, context }) =>
      client.actions(service.codeActions(config, uri, range, context.only), { uri, version: versionOf(uri) ?? 0 }),
    ),
  )
  serveFixCommand(connection, versionOf)
  inlayHint.on(answer((config, { range }) => service.inlayHints(config, range)))
  semanticTokens.on((params) => answer((config) => ({ data: service.encodeTokens(service.tokens(config)) }))(params))

  lifecycle.listen(connection)
  documents.listen(connection)
  connection.listen()
}
