import { readFileSync } from 'node:fs'
import type { FileListener } from './file-listener.ts'
import { ignoreErrors } from './scratch-files.ts'

/** A set of paths that also adds each new one to `all`, and tells a cache what the file contains at that moment. */
export class ReportedFiles extends Set<string> {
  readonly #all: Set<string>
  readonly #onFileRead: FileListener | undefined

  constructor(all: Set<string>, onFileRead: FileListener | undefined) {
    super()
    this.#all = all
    this.#onFileRead = onFileRead
  }

  override add(path: string): this {
    if (this.has(path)) return this
    this.#all.add(path)
    this.#onFileRead?.(path, ignoreErrors(() => readFileSync(path)) ?? false)
    return super.add(path)
  }
}
