import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import type { Layout, Node } from '../../read/model/layout.ts'
import { isFilled } from '../markdown/writer.ts'
import { type Addition, waysToAdd } from './addition.ts'
import { dataOf, isSame } from './compare.ts'
import { combine, type Way } from './lines.ts'
import { waysToRemove } from './removal.ts'
import { waysToReplace, writersOf } from './replacement.ts'

/** Plans the change from a node's value to another. Of a map or list, only the parts that differ are touched. */
export class Planner {
  readonly #layout: Layout
  readonly #writerFor: ReturnType<typeof writersOf>

  constructor(layout: Layout) {
    this.#layout = layout
    this.#writerFor = writersOf(layout)
  }

  /** With `mayRewrite` off, a map or list is never written anew, which would lose the comments inside it. */
  ways(node: Node, value: Value, mayRewrite: (node: Node) => boolean): Way[] {
    if (isSame(dataOf(node.origin), value)) return [[]]
    const { entries, elements, pieces } = node.origin
    const isAlike = !pieces && (entries ? isPlainObject(value) : elements !== undefined && Array.isArray(value))
    if (!isAlike) return waysToReplace(this.#layout, node, value, this.#writerFor)
    const parts = Array.isArray(value)
      ? this.#listParts(node, value, mayRewrite)
      : this.#mapParts(node, value as ValueMap, mayRewrite)
    const count = parts.reduce((most, ways) => Math.max(most, ways.length), 0)
    const partial = parts.some((ways) => ways.length === 0)
      ? []
      : Array.from({ length: count }, (_, index) => combine(parts.flatMap((ways) => ways[index] ?? ways[0] ?? [])))
    return mayRewrite(node) || !isFilled(value)
      ? [...partial, ...waysToReplace(this.#layout, node, value, this.#writerFor)]
      : partial
  }

  #mapParts(node: Node, value: ValueMap, mayRewrite: (node: Node) => boolean): Way[][] {
    const children = this.#layout.childrenOf(node)
    const names = new Set(children.map(({ key }) => key?.name))
    const additions = Object.entries(value).filter(([name]) => !names.has(name))
    const parts = children.map((child) => {
      const name = child.key?.name ?? ''
      return Object.hasOwn(value, name)
        ? this.ways(child, value[name] ?? null, mayRewrite)
        : waysToRemove(this.#layout, child)
    })
    return this.#withAdditions(parts, node, children, additions)
  }

  /** The elements at both ends that stay the same are left alone, with their comments. */
  #listParts(node: Node, value: Value[], mayRewrite: (node: Node) => boolean): Way[][] {
    const children = this.#layout.childrenOf(node)
    const isKept = (child: Node | undefined, one: Value | undefined): boolean =>
      child !== undefined && one !== undefined && isSame(dataOf(child.origin), one)
    const shorter = Math.min(children.length, value.length)
    let head = 0
    while (head < shorter && isKept(children[head], value[head])) head++
    let tail = 0
    // A new element needs an old one to follow.
    const mostAtEnd = shorter - Math.max(head, Number(value.length > children.length))
    while (tail < mostAtEnd && isKept(children.at(-1 - tail), value.at(-1 - tail))) tail++
    const [old, wanted] = [children.slice(0, children.length - tail), value.slice(0, value.length - tail)]
    const parts = old.slice(head).map((child, index) => {
      const one = wanted[head + index]
      return one === undefined ? waysToRemove(this.#layout, child) : this.ways(child, one, mayRewrite)
    })
    return this.#withAdditions(
      parts,
      node,
      old,
      wanted.slice(old.length).map((one): Addition => [undefined, one]),
    )
  }

  #withAdditions(parts: Way[][], node: Node, siblings: Node[], additions: Addition[]): Way[][] {
    return additions.length > 0 ? [...parts, waysToAdd(this.#layout, node, siblings, additions)] : parts
  }
}
