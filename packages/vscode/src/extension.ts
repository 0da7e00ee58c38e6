import { type ExtensionContext, workspace } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'

let client: LanguageClient | undefined

/** Offers every Markdown file to the server, which knows which of them are configs. */
export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'mdconfig',
    { module: context.asAbsolutePath('dist/language-server/server.js'), transport: TransportKind.stdio },
    {
      documentSelector: [{ language: 'markdown', scheme: 'file' }],
      // This is a function so that every restart checks the trust again.
      initializationOptions: () => ({ trusted: workspace.isTrusted }),
    },
  )
  // When trust is taken away, VS Code restarts all extensions by itself.
  context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(restart))
  await client.start()
}

export async function deactivate(): Promise<void> {
  await client?.dispose()
}

async function restart(): Promise<void> {
  // A client that is still starting cannot be stopped, so this waits for the start to finish.
  await client?.start()
  await client?.restart()
}
