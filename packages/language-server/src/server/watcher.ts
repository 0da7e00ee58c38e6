import { stampOf } from '@mdconfig/parser/host'

const INTERVAL = 400

/**
 * Tells when files change, appear or go. Not every editor watches for a server. The files are few, and polling them
 * also works for a folder that does not exist yet, and for an editor that saves by renaming.
 */
export class Watcher {
  #stamps = new Map<string, string>()

  constructor(onChange: (paths: string[]) => void) {
    setInterval(() => {
      const before = this.#stamps
      this.#stamps = new Map([...before.keys()].map((path) => [path, stampOf(path)]))
      const changed = [...before.keys()].filter((path) => before.get(path) !== this.#stamps.get(path))
      if (changed.length > 0) onChange(changed)
    }, INTERVAL).unref()
  }

  /** From now on, watches these and no others. */
  watch(paths: readonly string[]): void {
    this.#stamps = new Map(paths.map((path) => [path, this.#stamps.get(path) ?? stampOf(path)]))
  }
}
