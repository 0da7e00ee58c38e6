import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished } from 'vitest'
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { PRODUCT } from '../../../test/support/project.mjs'

const CAPABILITIES = {
  workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [19] } },
    completion: { completionItemKind: { valueSet: [20] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } }, isPreferredSupport: true },
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true },
  },
}

/** A client of the real command. Files go by their names in the project, and places by the text that is there. */
export class Editor {
  documents = new Map()
  /** Every message of diagnostics, oldest first. */
  published = []

  constructor(project, env) {
    this.project = project
    this.server = project.start(process.execPath, [join(PRODUCT, 'bin/mdconfig-language-server.js'), '--stdio'], {
      env,
    })
    const { stdout, stdin } = this.server.child
    this.connection = createProtocolConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin))
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => void this.published.push(params))
    this.connection.listen()
    onTestFinished(() => this.connection.dispose())
  }

  /** Unless `params` say otherwise, the client can do everything, and the project is its one folder. */
  async initialize(params) {
    const all = { processId: null, rootUri: this.uri(''), capabilities: CAPABILITIES, ...params }
    this.capabilities = (await this.connection.sendRequest('initialize', all)).capabilities
    await this.connection.sendNotification('initialized', {})
    return this
  }

  uri(name) {
    return pathToFileURL(this.project.path(name)).href
  }

  /** Opens a file, or replaces its text. Nothing is saved. */
  type(name, text = this.project.read(name), languageId = 'markdown') {
    const [uri, version] = [this.uri(name), (this.documents.get(name)?.version ?? 0) + 1]
    this.documents.set(name, TextDocument.create(uri, languageId, version, text))
    const textDocument = { uri, version, languageId, text }
    if (version === 1) return this.connection.sendNotification('textDocument/didOpen', { textDocument })
    return this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
  }

  close(name) {
    this.documents.delete(name)
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } })
  }

  /** With the cursor just after the text `after`, or else with the whole file selected. */
  ask(method, name, after, more) {
    const document = this.documents.get(name)
    const text = document.getText()
    if (after) expect(text).toContain(after)
    const position = document.positionAt(after ? text.indexOf(after) + after.length : text.length)
    const range = { start: after ? position : document.positionAt(0), end: position }
    const params = { textDocument: { uri: document.uri }, position, range, context: { diagnostics: [] }, ...more }
    return this.connection.sendRequest(`textDocument/${method}`, params)
  }

  textAt(name, range) {
    return this.documents.get(name).getText(range)
  }

  edited(name, edits) {
    return TextDocument.applyEdits(this.documents.get(name), edits)
  }

  /** The text after a code action. */
  fixed(name, { edit }) {
    return this.edited(name, edit.changes?.[this.uri(name)] ?? edit.documentChanges[0].edits)
  }

  async labels(name, after) {
    return (await this.ask('completion', name, after)).map(({ label }) => label)
  }

  /** The newest diagnostics, if they are for the text as it is now. */
  diagnostics(name) {
    const last = this.published.findLast(({ uri }) => uri === this.uri(name))
    return last && last.version === (this.documents.get(name) ?? last).version ? last.diagnostics : undefined
  }

  /** Waits for exactly these codes. */
  async shows(name, ...codes) {
    await expect.poll(() => this.diagnostics(name)?.map(({ code }) => code)).toEqual(codes)
    return this.diagnostics(name)
  }
}

export function startEditor(project, initializationOptions, env) {
  return new Editor(project, env).initialize({ initializationOptions })
}
