import { isPlainObject, type Value, type ValueMap } from '../../base/data/value.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { hasChildren } from '../markdown/shape.ts'
import type { Style } from '../markdown/style.ts'
import { Writer } from '../markdown/writer.ts'
import { type Addition, candidatesToAdd, isInsideList } from './addition.ts'
import { dataOf, isSameData } from './compare.ts'
import { inferStyle } from './infer-style.ts'
import { combine, type EditCandidate } from './lines.ts'
import { candidatesToRemove } from './removal.ts'
import { candidatesToReplace } from './replacement.ts'

/** The alternative edits for one part of a change, such as one key of a map. */
type Alternatives = EditCandidate[]

/** Plans the change of a node to another value. In a map or a list, only the parts that differ are touched. */
export class Planner {
  readonly #layout: Layout
  readonly #rewriteDepth: number
  #fileStyle: Style | undefined

  /** A map or list at a depth below `rewriteDepth` is not rewritten from scratch, which would lose its comments. */
  constructor(layout: Layout, rewriteDepth: number) {
    this.#layout = layout
    this.#rewriteDepth = rewriteDepth
  }

  candidates(located: LocatedValue, value: Value): EditCandidate[] {
    if (isSameData(dataOf(located.node), value)) return [[]]
    if (!canEditChildren(located.node, value)) return this.#replace(located, value)

    const parts = Array.isArray(value) ? this.#listParts(located, value) : this.#mapParts(located, value as ValueMap)
    const partial = zipAlternatives(parts)
    if (depthOf(located) < this.#rewriteDepth && hasChildren(value)) return partial
    return [...partial, ...this.#replace(located, value)]
  }

  #replace(located: LocatedValue, value: Value): EditCandidate[] {
    const writer = new Writer(this.#styleFor(located), isInsideList(located.parent))
    return candidatesToReplace(this.#layout, writer, located, value)
  }

  #styleFor(located: LocatedValue): Style {
    const children = this.#layout.childrenOf(located)
    if (children.length > 0) return inferStyle(this.#layout, children)
    // Inferring a style scans the file. Scalars share one, so that changing many of them takes linear time.
    this.#fileStyle ??= inferStyle(this.#layout, [])
    return this.#fileStyle
  }

  #mapParts(map: LocatedValue, value: ValueMap): Alternatives[] {
    const children = this.#layout.childrenOf(map)
    const parts = children.map((child) => {
      const name = child.key?.name ?? ''
      if (!Object.hasOwn(value, name)) return candidatesToRemove(this.#layout, child)
      return this.candidates(child, value[name] ?? null)
    })

    const oldNames = new Set(children.map((child) => child.key?.name))
    const additions = Object.entries(value).filter(([name]) => !oldNames.has(name))
    if (additions.length > 0) parts.push(candidatesToAdd(this.#layout, map, children, additions))
    return parts
  }

  /** Unchanged elements at the start and the end of a list are left alone, so they keep their comments. */
  #listParts(list: LocatedValue, values: Value[]): Alternatives[] {
    const children = this.#layout.childrenOf(list)
    const { prefix, suffix } = countUnchanged(children, values)
    const oldElements = children.slice(0, children.length - suffix)
    const newValues = values.slice(0, values.length - suffix)
    const parts = oldElements.slice(prefix).map((child, index) => {
      const value = newValues[prefix + index]
      if (value === undefined) return candidatesToRemove(this.#layout, child)
      return this.candidates(child, value)
    })

    const additions = newValues.slice(oldElements.length).map((value): Addition => [undefined, value])
    if (additions.length > 0) parts.push(candidatesToAdd(this.#layout, list, oldElements, additions))
    return parts
  }
}

/** A map or list that is written inline, such as `[]`, can only be replaced as a whole. */
function canEditChildren(node: ValueNode, value: Value): boolean {
  if (node.segments) return false
  if (node.kind === 'map') return isPlainObject(value)
  return node.kind === 'list' && Array.isArray(value)
}

function depthOf(located: LocatedValue): number {
  return located.parent ? depthOf(located.parent) + 1 : 0
}

/** Builds the nth candidate from the nth alternative of every part, or from the first if a part has too few. */
function zipAlternatives(parts: Alternatives[]): EditCandidate[] {
  if (parts.some((part) => part.length === 0)) return []
  const count = parts.reduce((max, part) => Math.max(max, part.length), 0)
  return Array.from({ length: count }, (_, index) => combine(parts.flatMap((part) => part[index] ?? part[0] ?? [])))
}

function countUnchanged(children: LocatedValue[], values: Value[]): { prefix: number; suffix: number } {
  const commonLength = Math.min(children.length, values.length)
  let prefix = 0
  while (prefix < commonLength && isUnchanged(children[prefix], values[prefix])) prefix++

  // New elements are added after an old one, so the suffix of a growing list must leave one.
  const reserved = values.length > children.length ? 1 : 0
  const maxSuffix = commonLength - Math.max(prefix, reserved)
  let suffix = 0
  while (suffix < maxSuffix && isUnchanged(children.at(-1 - suffix), values.at(-1 - suffix))) suffix++
  return { prefix, suffix }
}

function isUnchanged(child: LocatedValue | undefined, value: Value | undefined): boolean {
  if (!child || value === undefined) return false
  return isSameData(dataOf(child.node), value)
}
