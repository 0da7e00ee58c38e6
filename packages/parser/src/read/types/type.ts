import type { DeclaredType } from '../model/declared-type.ts'
import { loneVariable, type ScalarType } from '../model/template.ts'
import type { Key, ValueNode } from '../model/value-node.ts'
import { type Kind, kindOfDeclared, nameOfDeclared } from './declared.ts'

export interface Field {
  key: Key
  type: Type
  /** Whether some of the maps lack it. */
  isOptional: boolean
}

export function kindOfValue({ value, entries, elements, template, declared, isAbsent }: ValueNode): Kind {
  if (declared && (template || isAbsent)) return kindOfDeclared(declared)
  if (template) return template.type
  if (entries || elements) return entries ? 'map' : 'list'
  return value === null ? 'null' : (typeof value as ScalarType)
}

/**
 * The type of one or more values, widened as TypeScript widens JSON: all lists among them are one, and so are all maps.
 * Its inner types are worked out when they are asked for.
 */
export class Type {
  readonly examples: readonly ValueNode[]
  /** The examples that tell a type, which a null does not. */
  readonly nonNull: readonly ValueNode[]
  readonly #keys: readonly Key[]
  #kinds: Set<Kind> | undefined
  #element: Type | undefined
  #fields: Map<string, Field> | undefined

  /** `keys` come first among the fields, even if no map has them, as a table's columns do. */
  constructor(examples: readonly ValueNode[], keys: readonly Key[] = []) {
    this.examples = examples
    this.nonNull = examples.filter((one) => kindOfValue(one) !== 'null')
    this.#keys = keys
  }

  /** What a settings table says, which beats all that is inferred. */
  get declared(): DeclaredType | undefined {
    return this.examples.find(({ declared }) => declared)?.declared
  }

  /** The kind that the examples agree on, if they do. */
  get kind(): Kind | undefined {
    const [first, other] = new Set(this.nonNull.map(kindOfValue))
    return other ? undefined : first
  }

  /** Of all the examples, and `null` if a variable's default is that. */
  get kinds(): ReadonlySet<Kind> {
    const mayBeNull = ({ template }: ValueNode): boolean =>
      template !== undefined && loneVariable(template)?.fallback === null
    this.#kinds ??= new Set(
      this.examples.flatMap((one) => (mayBeNull(one) ? [kindOfValue(one), 'null'] : kindOfValue(one))),
    )
    return this.#kinds
  }

  /** Without typed values, that makes it the string `true` or `false`. */
  get isCheckbox(): boolean {
    return this.nonNull.every(({ isCheckbox }) => isCheckbox)
  }

  /** Of the elements of all its lists, if it has any list. */
  get element(): Type | undefined {
    if (this.#element) return this.#element
    const lists = this.examples.filter(({ elements }) => elements)
    if (lists.length === 0) return undefined
    const keysIn = ({ columns = [], elements = [] }: ValueNode): Key[] =>
      columns.concat(elements.flatMap(({ entries = [] }) => entries.map(({ key }) => key)))
    const keys = lists.some(({ columns }) => columns?.length) ? lists.flatMap(keysIn) : []
    this.#element = new Type(
      lists.flatMap(({ elements = [] }) => elements),
      keys,
    )
    return this.#element
  }

  /** The keys of all its maps, if it has any map. */
  get fields(): Map<string, Field> | undefined {
    if (this.#fields) return this.#fields
    const maps = this.examples.filter(({ entries }) => entries)
    if (maps.length === 0 && this.#keys.length === 0) return undefined
    const found = new Map<string, { key: Key; nodes: ValueNode[] }>()
    const add = (key: Key): ValueNode[] => {
      const field = found.get(key.name) ?? { key, nodes: [] }
      if (field.key.notes.length === 0 && !field.key.setting && key.notes.length > 0) field.key = key
      found.set(key.name, field)
      return field.nodes
    }
    this.#keys.forEach(add)
    for (const { entries = [] } of maps) for (const { key, node } of entries) add(key).push(node)
    const fields = new Map<string, Field>()
    for (const [name, { key, nodes }] of found)
      fields.set(name, {
        key,
        type: new Type(nodes),
        isOptional: nodes.filter(isAlwaysSet).length < Math.max(maps.length, 1),
      })
    this.#fields = fields
    return fields
  }
}

/** A required setting has a value by the time that the config has loaded. */
export function isAlwaysSet({ isAbsent, setting }: ValueNode): boolean {
  return !isAbsent || setting?.isRequired === true
}

/** For people: what a row calls the value's type, or else its kind. */
export function nameOfType(node: ValueNode): string {
  return node.declared ? nameOfDeclared(node.declared) : kindOfValue(node)
}
