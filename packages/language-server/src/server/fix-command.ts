// Some clients do not accept an edit inside a code action, so they get a command instead.
// The client sends that command back, and the server then asks it to apply the edit.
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

interface FixArgument {
  textDocument: VersionedTextDocumentIdentifier
  edit: WorkspaceEdit
}

export function createFixCommand(title: string, fix: FixArgument): Command {
  return { title, command: APPLY_FIX, arguments: [fix] }
}

export function registerFixCommand(connection: Connection, versionOf: (uri: string) => number | undefined): void {
  connection.onExecuteCommand(async (params) => {
    const { textDocument, edit }: Partial<FixArgument> = params.arguments?.[0] ?? {}
    if (params.command !== APPLY_FIX || !textDocument || !edit) {
      throw new ResponseError(ErrorCodes.InvalidParams, 'Send the command of a code action, with its arguments.')
    }
    if (versionOf(textDocument.uri) !== textDocument.version) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed. Ask for the fix again.')
    }
    const { applied, failureReason = 'the editor rejected it' } = await connection.workspace.applyEdit({ edit })
    if (!applied) throw new ResponseError(LSPErrorCodes.RequestFailed, `The fix was not applied: ${failureReason}`)
  })
}
