import type { Path } from '../../base/data/path.ts'
import { type Entry, elementsOf, entriesOf, type Key, type ValueNode } from './value-node.ts'

/** Finds nodes by path. Each map is indexed on first use, so that many lookups take linear time in total. */
export class Locator {
  readonly #root: ValueNode
  readonly #indexes = new Map<ValueNode, Map<string, Entry>>()

  constructor(root: ValueNode) {
    this.#root = root
  }

  /** Returns the node at a path or, if there is none, its nearest ancestor that exists. */
  nearest(path: Path): { node: ValueNode; isExact: boolean } {
    let node = this.#root
    for (const step of path) {
      const next = elementsOf(node)[Number(String(step))] ?? this.entry(node, String(step))?.node
      if (!next) return { node, isExact: false }
      node = next
    }
    return { node, isExact: true }
  }

  entry(node: ValueNode, name: string): Entry | undefined {
    let index = this.#indexes.get(node)
    if (!index) {
      index = new Map(entriesOf(node).map((entry) => [entry.key.name, entry]))
      this.#indexes.set(node, index)
    }
    return index.get(name)
  }
}

/** The node at a path, with its key if it is in a map. */
export interface FoundValue {
  path: Path
  node: ValueNode
  key: Key | undefined
}

export function lookUp(root: ValueNode, path: Path): FoundValue | undefined {
  let found: FoundValue = { path, node: root, key: undefined }
  for (const step of path) {
    const child = findChild(found.node, String(step))
    if (!child) return undefined
    found = { path, node: child.node, key: child.key }
  }
  return found
}

function findChild(parent: ValueNode, step: string): { node: ValueNode; key?: Key } | undefined {
  const element = elementsOf(parent)[Number(step)]
  if (element) return { node: element }
  return entriesOf(parent).find((entry) => entry.key.name === step)
}
