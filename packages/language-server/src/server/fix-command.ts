// For a client that takes no edit inside a code action: it sends the fix back, and the server asks it to apply that.
import {
  type Command,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type VersionedTextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver/node'

export const APPLY_FIX = 'mdconfig.applyFix'

interface Fix {
  textDocument: VersionedTextDocumentIdentifier
  edit: WorkspaceEdit
}

export function commandOf(title: string, fix: Fix): Command {
  return { title, command: APPLY_FIX, arguments: [fix] }
}

export function serveFixCommand(connection: Connection, versionOf: (uri: string) => number | undefined): void {
  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    const { textDocument, edit }: Partial<Fix> = given?.[0] ?? {}
    if (command !== APPLY_FIX || !textDocument || !edit)
      throw new ResponseError(ErrorCodes.InvalidParams, 'Send the command of a code action, with its arguments.')
    if (versionOf(textDocument.uri) !== textDocument.version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed. Ask for the fix again.')
    const { applied, failureReason = 'the editor refused it' } = await connection.workspace.applyEdit({ edit })
    if (!applied) throw new ResponseError(LSPErrorCodes.RequestFailed, `The fix was not applied: ${failureReason}`)
  })
}
