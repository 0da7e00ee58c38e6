import type { Path } from '../../base/data/path.ts'
import type { Entry, Key, ValueNode } from './value-node.ts'

/** Finds origins by path. Maps are indexed on first use, so that many look-ups stay linear. */
export class Locator {
  readonly #root: ValueNode
  readonly #indexes = new Map<ValueNode, Map<string, Entry>>()

  constructor(root: ValueNode) {
    this.#root = root
  }

  /** The origin at the path or, where the path leaves the value, the last one on the way. */
  nearest(path: Path): { node: ValueNode; isExact: boolean } {
    let node = this.#root
    for (const step of path) {
      const next = node.elements?.[Number(String(step))] ?? this.entry(node, String(step))?.node
      if (!next) return { node, isExact: false }
      node = next
    }
    return { node, isExact: true }
  }

  entry(node: ValueNode, name: string): Entry | undefined {
    const index = this.#indexes.get(node) ?? new Map(node.entries?.map((entry) => [entry.key.name, entry]))
    this.#indexes.set(node, index)
    return index.get(name)
  }
}

/** The data at a path. */
export interface FoundValue {
  path: Path
  node: ValueNode
  key: Key | undefined
}

export function lookUp(root: ValueNode, path: Path): FoundValue | undefined {
  let found: { node: ValueNode; key?: Key } | undefined = { node: root }
  for (const step of path.map(String)) {
    const element: ValueNode | undefined = found?.node.elements?.[Number(step)]
    found = element ? { node: element } : found?.node.entries?.find(({ key }) => key.name === step)
  }
  return found && { path, node: found.node, key: found.key }
}
