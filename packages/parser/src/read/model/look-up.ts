import type { Path } from '../../base/data/path.ts'
import type { Entry, Key, Origin } from './value-node.ts'

/** Finds origins by path. Maps are indexed on first use, so that many look-ups stay linear. */
export class Locator {
  readonly #root: Origin
  readonly #indexes = new Map<Origin, Map<string, Entry>>()

  constructor(root: Origin) {
    this.#root = root
  }

  /** The origin at the path or, where the path leaves the value, the last one on the way. */
  nearest(path: Path): { origin: Origin; isExact: boolean } {
    let origin = this.#root
    for (const step of path) {
      const next = origin.elements?.[Number(String(step))] ?? this.entry(origin, String(step))?.origin
      if (!next) return { origin, isExact: false }
      origin = next
    }
    return { origin, isExact: true }
  }

  entry(origin: Origin, name: string): Entry | undefined {
    const index = this.#indexes.get(origin) ?? new Map(origin.entries?.map((entry) => [entry.key.name, entry]))
    this.#indexes.set(origin, index)
    return index.get(name)
  }
}

/** The data at a path. */
export interface Found {
  path: Path
  origin: Origin
  key: Key | undefined
}

export function lookUp(root: Origin, path: Path): Found | undefined {
  let found: { origin: Origin; key?: Key } | undefined = { origin: root }
  for (const step of path.map(String)) {
    const element: Origin | undefined = found?.origin.elements?.[Number(step)]
    found = element ? { origin: element } : found?.origin.entries?.find(({ key }) => key.name === step)
  }
  return found && { path, origin: found.origin, key: found.key }
}
