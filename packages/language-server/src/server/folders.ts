import { pathToFileURL } from 'node:url'
import { isInside } from '@mdconfig/parser/host'
import type { InitializeParams, WorkspaceFoldersChangeEvent } from 'vscode-languageserver/node'
import { pathOf, realPath } from './paths.ts'

/** The workspace's folders. An editor's trust is in these, and not in every file that it opens. */
export class Folders {
  readonly #uris: Set<string>

  constructor({ workspaceFolders, rootUri, rootPath }: InitializeParams) {
    const root = rootUri || (rootPath && pathToFileURL(rootPath).href)
    this.#uris = new Set(workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : []))
  }

  change({ added, removed }: WorkspaceFoldersChangeEvent): void {
    for (const { uri } of removed) this.#uris.delete(uri)
    for (const { uri } of added) this.#uris.add(uri)
  }

  /** A link counts as the file that it leads to. */
  has(path: string): boolean {
    const real = realPath(path)
    return [...this.#uris].map(pathOf).some((folder) => folder && isInside(realPath(folder), real))
  }
}
