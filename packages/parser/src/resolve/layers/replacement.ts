import type { Path } from '../../base/data/path.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import {
  type Entry,
  isCheckbox,
  type ListNode,
  listNode,
  type MapNode,
  type ValueNode,
  withEntries,
} from '../../read/model/value-node.ts'
import { conform, parseAsInferredType } from '../../read/types/conform.ts'
import { type Field, kindOfValue, Type } from '../../read/types/type.ts'
import { keysMissingFrom, type NewKeyChecker } from './new-keys.ts'
import { isWrittenAsText, reportWrongType } from './wrong-type.ts'

/** A list whose elements have more shapes than this is treated as having no element type. */
const MAX_SHAPES = 32

/** Gives a value that replaces another one whole the type of the old value, down to the elements of its lists. */
export class ReplacementChecker {
  readonly #main: SourceFile
  readonly #newKeys: NewKeyChecker

  constructor(main: SourceFile, newKeys: NewKeyChecker) {
    this.#main = main
    this.#newKeys = newKeys
  }

  /** Converts a value to a type. A value that does not fit is reported, and an old value is returned in its place. */
  conform(node: ValueNode, type: Type, path: Path): ValueNode {
    const { kind } = type
    const [example] = type.nonNull
    // Anything can replace a null or values of mixed kinds, and a null can replace anything.
    if (!kind || !example || kindOfValue(node) === 'null') return node
    if (kind === 'list' && node.kind === 'list') return this.#conformList(node, type, path)
    if (kind === 'map' && node.kind === 'map') return this.#conformMapInList(node, type, path)

    const conformed = isWrittenAsText(node) ? conform(node, type) : undefined
    if (conformed) return conformed
    const unquoted = unquote(node, type)
    if (unquoted) return unquoted
    const details = { kind: isCheckbox(example) ? 'boolean' : kind }
    reportWrongType(this.#main, { value: node, path, typeSource: example }, details)
    return example
  }

  #conformList(list: ListNode, type: Type, path: Path): ListNode {
    const elementType = new Type(sampleElements(type.element?.examples ?? []))
    const elements = list.elements.map((element, index) => this.conform(element, elementType, [...path, index]))
    return { ...list, ...listNode(elements, list) }
  }

  /** A map in a list is not merged with the old elements, so it can have other keys than they do. */
  #conformMapInList(map: MapNode, type: Type, path: Path): MapNode {
    const fields = type.fields ?? new Map<string, Field>()
    const knownKeys = Array.from(fields.values(), (field) => field.key)
    const unusedKeys = keysMissingFrom(map, knownKeys)

    const entries: Entry[] = []
    for (const { key, node } of map.entries) {
      const field = fields.get(key.name)
      if (field) {
        entries.push({ key, node: this.conform(node, field.type, [...path, key.name]) })
      } else {
        this.#newKeys.checkKeyInList(key, unusedKeys, path)
        entries.push({ key, node })
      }
    }
    return withEntries(map, entries)
  }
}

/** Reads a quoted number or boolean of a data file, as Helm writes them. Backticks in Markdown always mean a string. */
function unquote(node: ValueNode, type: Type): ValueNode | undefined {
  if (node.kind !== 'scalar' || !node.isDataString) return undefined
  const value = parseAsInferredType(String(node.value), type)
  if (value === undefined) return undefined
  return { ...node, value, isCheckbox: type.isCheckbox }
}

/** Returns the first element of each shape. That is enough to infer a type, and keeps comparing two long lists linear. */
function sampleElements(elements: readonly ValueNode[]): ValueNode[] {
  const byShape = new Map<string, ValueNode>()
  for (const element of elements.toReversed()) byShape.set(shapeOf(element), element)
  if (byShape.size > MAX_SHAPES) return []
  return [...byShape.values()].sort((a, b) => a.start - b.start)
}

/** Returns a text that is the same for values with the same structure, looking one level deep. */
function shapeOf(node: ValueNode): string {
  if (node.kind === 'map') return node.entries.map((entry) => entry.key.name + kindOfValue(entry.node)).join()
  if (node.kind === 'list' && node.elements[0]) return `list${kindOfValue(node.elements[0])}`
  if (node.kind === 'scalar') return `${kindOfValue(node)}${node.isCheckbox ?? ''}`
  return kindOfValue(node)
}
