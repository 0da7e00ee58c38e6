import { readFileStamp } from '@mdconfig/parser/host'

const POLL_INTERVAL_MS = 400

/**
 * Reports when files are changed, created or deleted, because not every editor watches files for a language server.
 * There are only a few files, so it polls them. That also works for a folder that does not exist yet, and for an
 * editor that saves by renaming.
 */
export class Watcher {
  readonly #onChange: (paths: string[]) => void
  #stamps = new Map<string, string>()

  constructor(onChange: (paths: string[]) => void) {
    this.#onChange = onChange
    setInterval(() => this.#poll(), POLL_INTERVAL_MS).unref()
  }

  /** Replaces the set of watched files. */
  watch(paths: readonly string[]): void {
    this.#stamps = new Map(paths.map((path) => [path, this.#stamps.get(path) ?? readFileStamp(path)]))
  }

  #poll(): void {
    const changedPaths: string[] = []
    for (const [path, previousStamp] of this.#stamps) {
      const stamp = readFileStamp(path)
      if (stamp === previousStamp) continue
      this.#stamps.set(path, stamp)
      changedPaths.push(path)
    }
    if (changedPaths.length > 0) this.#onChange(changedPaths)
  }
}
