import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import { isFilled } from '../markdown/writer.ts'
import { type Addition, candidatesToAdd } from './addition.ts'
import { dataOf, isSame } from './compare.ts'
import { combine, type EditCandidate } from './lines.ts'
import { candidatesToRemove } from './removal.ts'
import { candidatesToReplace, writersOf } from './replacement.ts'

/** Plans the change from a node's value to another. Of a map or list, only the parts that differ are touched. */
export class Planner {
  readonly #layout: Layout
  readonly #writerFor: ReturnType<typeof writersOf>

  constructor(layout: Layout) {
    this.#layout = layout
    this.#writerFor = writersOf(layout)
  }

  /** With `mayRewrite` off, a map or list is never written anew, which would lose the comments inside it. */
  candidates(located: LocatedValue, value: Value, mayRewrite: (located: LocatedValue) => boolean): EditCandidate[] {
    if (isSame(dataOf(located.node), value)) return [[]]
    const { entries, elements, segments } = located.node
    const isAlike = !segments && (entries ? isPlainObject(value) : elements !== undefined && Array.isArray(value))
    if (!isAlike) return candidatesToReplace(this.#layout, located, value, this.#writerFor)
    const parts = Array.isArray(value)
      ? this.#listParts(located, value, mayRewrite)
      : this.#mapParts(located, value as ValueMap, mayRewrite)
    const count = parts.reduce((most, candidates) => Math.max(most, candidates.length), 0)
    const partial = parts.some((candidates) => candidates.length === 0)
      ? []
      : Array.from({ length: count }, (_, index) =>
          combine(parts.flatMap((candidates) => candidates[index] ?? candidates[0] ?? [])),
        )
    return mayRewrite(located) || !isFilled(value)
      ? [...partial, ...candidatesToReplace(this.#layout, located, value, this.#writerFor)]
      : partial
  }

  #mapParts(located: LocatedValue, value: ValueMap, mayRewrite: (located: LocatedValue) => boolean): EditCandidate[][] {
    const children = this.#layout.childrenOf(located)
    const names = new Set(children.map(({ key }) => key?.name))
    const additions = Object.entries(value).filter(([name]) => !names.has(name))
    const parts = children.map((child) => {
      const name = child.key?.name ?? ''
      return Object.hasOwn(value, name)
        ? this.candidates(child, value[name] ?? null, mayRewrite)
        : candidatesToRemove(this.#layout, child)
    })
    return this.#withAdditions(parts, located, children, additions)
  }

  /** The elements at both ends that stay the same are left alone, with their comments. */
  #listParts(located: LocatedValue, value: Value[], mayRewrite: (located: LocatedValue) => boolean): EditCandidate[][] {
    const children = this.#layout.childrenOf(located)
    const isKept = (child: LocatedValue | undefined, one: Value | undefined): boolean =>
      child !== undefined && one !== undefined && isSame(dataOf(child.node), one)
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
      return one === undefined ? candidatesToRemove(this.#layout, child) : this.candidates(child, one, mayRewrite)
    })
    return this.#withAdditions(
      parts,
      located,
      old,
      wanted.slice(old.length).map((one): Addition => [undefined, one]),
    )
  }

  #withAdditions(
    parts: EditCandidate[][],
    located: LocatedValue,
    siblings: LocatedValue[],
    additions: Addition[],
  ): EditCandidate[][] {
    return additions.length > 0 ? [...parts, candidatesToAdd(this.#layout, located, siblings, additions)] : parts
  }
}
