import { pathToFileURL } from 'node:url'
import { isInside } from '@mdconfig/parser/host'
import type { InitializeParams, WorkspaceFoldersChangeEvent } from 'vscode-languageserver/node'
import { realPath, uriToPath } from './paths.ts'

/** The folders of the workspace. An editor trusts these folders, and not every file that it opens. */
export class WorkspaceFolders {
  readonly #uris: Set<string>

  constructor(params: InitializeParams) {
    this.#uris = new Set(initialFolderUris(params))
  }

  update({ added, removed }: WorkspaceFoldersChangeEvent): void {
    for (const { uri } of removed) this.#uris.delete(uri)
    for (const { uri } of added) this.#uris.add(uri)
  }

  /** Checks whether a file is inside one of the folders. A symbolic link counts as its target. */
  contains(path: string): boolean {
    const target = realPath(path)
    for (const uri of this.#uris) {
      const folder = uriToPath(uri)
      if (folder && isInside(realPath(folder), target)) return true
    }
    return false
  }
}

/** Older clients send a single root instead of a list of folders. */
function initialFolderUris({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders) return workspaceFolders.map((folder) => folder.uri)
  if (rootUri) return [rootUri]
  if (rootPath) return [pathToFileURL(rootPath).href]
  return []
}
