import type { DeclaredType } from '../model/declared-type.ts'
import { loneVariable, type ScalarType } from '../model/template.ts'
import { entriesOf, isCheckbox, type Key, type ListNode, templateOf, type ValueNode } from '../model/value-node.ts'
import { type Kind, kindOfDeclared, nameOfDeclared } from './declared.ts'

export interface Field {
  key: Key
  type: Type
  /** Whether some of the maps lack the key. */
  isOptional: boolean
}

/** Returns the kind that a value has once the config has loaded, that is, after its variables have been read. */
export function kindOfValue(node: ValueNode): Kind {
  if (node.kind === 'map' || node.kind === 'list') return node.kind
  if (node.kind === 'unset') return node.declared ? kindOfDeclared(node.declared) : 'null'
  if (node.template) return node.declared ? kindOfDeclared(node.declared) : node.template.type
  if (node.value === null) return 'null'
  return typeof node.value as ScalarType
}

/**
 * The type that is inferred from one or more example values. It is widened as TypeScript widens JSON: all lists among the
 * examples share one element type, and all maps share one set of fields. Those inner types are computed on first use.
 */
export class Type {
  readonly examples: readonly ValueNode[]
  /** The examples other than `null`, which says nothing about a type. */
  readonly nonNull: readonly ValueNode[]
  readonly #keys: readonly Key[]
  #kinds: Set<Kind> | undefined
  #element: Type | undefined
  #fields: Map<string, Field> | undefined

  /** `keys` come first among the fields, even if no map has them. They are used for the columns of a table. */
  constructor(examples: readonly ValueNode[], keys: readonly Key[] = []) {
    this.examples = examples
    this.nonNull = examples.filter((example) => kindOfValue(example) !== 'null')
    this.#keys = keys
  }

  /** The type from a settings table, which takes precedence over everything that is inferred. */
  get declared(): DeclaredType | undefined {
    return this.examples.find((example) => example.declared)?.declared
  }

  /** The kind that all examples other than `null` have, or `undefined` if they differ. */
  get kind(): Kind | undefined {
    const [first, second] = new Set(this.nonNull.map(kindOfValue))
    return second ? undefined : first
  }

  /** The kinds of all the examples. They include `null` if that is the default of a variable. */
  get kinds(): ReadonlySet<Kind> {
    if (this.#kinds) return this.#kinds
    this.#kinds = new Set()
    for (const example of this.examples) {
      this.#kinds.add(kindOfValue(example))
      if (defaultsToNull(example)) this.#kinds.add('null')
    }
    return this.#kinds
  }

  /** Whether every example is a checkbox. Without typed values, the type is then the string `true` or `false`. */
  get isCheckbox(): boolean {
    return this.nonNull.every(isCheckbox)
  }

  /** The type of the elements of all the lists, or `undefined` if no example is a list. */
  get element(): Type | undefined {
    if (this.#element) return this.#element
    const lists = this.examples.filter((example) => example.kind === 'list')
    if (lists.length === 0) return undefined
    const elements = lists.flatMap((list) => list.elements)
    const hasTable = lists.some((list) => list.columns?.length)
    this.#element = new Type(elements, hasTable ? lists.flatMap(keysInList) : [])
    return this.#element
  }

  /** The keys of all the maps, or `undefined` if no example is a map. */
  get fields(): Map<string, Field> | undefined {
    if (this.#fields) return this.#fields
    const maps = this.examples.filter((example) => example.kind === 'map')
    if (maps.length === 0 && this.#keys.length === 0) return undefined

    const groups = new Map<string, FieldExamples>()
    for (const key of this.#keys) addKey(groups, key)
    for (const map of maps) {
      for (const { key, node } of map.entries) addKey(groups, key).nodes.push(node)
    }

    this.#fields = new Map()
    for (const [name, { key, nodes }] of groups) {
      const isOptional = nodes.filter(isAlwaysSet).length < Math.max(maps.length, 1)
      this.#fields.set(name, { key, type: new Type(nodes), isOptional })
    }
    return this.#fields
  }
}

/** The values that several maps have for one key. */
interface FieldExamples {
  key: Key
  nodes: ValueNode[]
}

/** Returns the group of a key's name. A group keeps the first key that is documented, for the sake of doc comments. */
function addKey(groups: Map<string, FieldExamples>, key: Key): FieldExamples {
  const group = groups.get(key.name) ?? { key, nodes: [] }
  const isDocumented = group.key.notes.length > 0 || group.key.setting !== undefined
  if (!isDocumented && key.notes.length > 0) group.key = key
  groups.set(key.name, group)
  return group
}

/** Returns the headers of a list's tables, followed by the keys of its maps. */
function keysInList(list: ListNode): Key[] {
  const keys = list.elements.flatMap(entriesOf).map((entry) => entry.key)
  return (list.columns ?? []).concat(keys)
}

/** Whether a value is `${NAME:-null}`. */
export function defaultsToNull(node: ValueNode): boolean {
  const template = templateOf(node)
  return template !== undefined && loneVariable(template)?.fallback === null
}

/** Whether a node has a value once the config has loaded. A required setting does, or else loading fails. */
export function isAlwaysSet(node: ValueNode): boolean {
  return node.kind !== 'unset' || node.setting?.isRequired === true
}

/** Returns the name of a value's type for display: the type from its row, or else its kind. */
export function nameOfType(node: ValueNode): string {
  return node.declared ? nameOfDeclared(node.declared) : kindOfValue(node)
}
