import { formatPath, type Path } from '../../base/data/path.ts'
import { isConvertible } from '../../read/inline/text.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import {
  baseOf,
  type Entry,
  type ListNode,
  listNode,
  type MapNode,
  type ValueNode,
  variablesUnder,
  withEntries,
} from '../../read/model/value-node.ts'
import { conform, conformDeclared, inferDeclaredType } from '../../read/types/conform.ts'
import { describeAllowed, nameOfDeclared, TYPES } from '../../read/types/declared.ts'
import { type Field, kindOfValue, Type } from '../../read/types/type.ts'
import { NewKeys, type Stage } from './new-keys.ts'
import { reportWrongType } from './wrong-type.ts'

/** Lays one document's value over another's. `top` is the document whose origins name none. */
export class Merge {
  readonly #top: SourceFile
  readonly #over: SourceFile
  readonly #stage: Stage
  readonly #newKeys: NewKeys

  constructor({ top, over, stage }: { top: SourceFile; over: SourceFile; stage: Stage }) {
    this.#top = top
    this.#over = over
    this.#stage = stage
    this.#newKeys = new NewKeys({ top, over, stage })
  }

  /**
   * Neither tree is changed. A value that replaces another keeps that one as `under`. `isOpen` holds inside a setting
   * that takes any keys and values.
   */
  of(base: ValueNode, over: ValueNode, path: Path = [], isOpen = false): ValueNode {
    if (base.setting || over.setting) return this.#setting(base, over, path)
    this.#tip(base, over, path)
    if (base.entries && over.entries) return this.#maps(base, base.entries, over.entries, path, isOpen)
    // An empty file changes nothing.
    if (path.length === 0 && over.entries?.length === 0) return base
    const type = new Type([base])
    const isScalar = !over.entries && !over.elements
    return {
      ...(isOpen ? (isScalar && conform(over, type)) || over : this.#typedAs(type, over, path)),
      overridden: base,
    }
  }

  /** A row's type and variable hold for every value over it. Only a row in a file that extends it can change them. */
  #setting({ setting: below, ...base }: ValueNode, { setting: above, ...over }: ValueNode, path: Path): ValueNode {
    const own = below && this.#stage !== 'extension' ? undefined : above
    const setting = (own ? laidOver(below, own, base) : below) as NonNullable<ValueNode['setting']>
    const declared = own?.hasType
      ? over.declared
      : (base.declared ?? inferDeclaredType(base, setting.variable !== undefined))
    if (!declared) return { ...(over.isAbsent ? base : this.of(base, over, path)), setting }
    const under = { ...base, ...(below && { setting: below }) }
    const value = over.isAbsent ? base : over
    const { declared: _, ...bare } = value
    const { isAbsent } = value
    const isText = TYPES[declared.name].kind === 'string' && !declared.choices && !declared.isList
    const isNull = value.value === null || (value.value === 'null' && !isText && isConvertible(value.segments ?? []))
    if (isAbsent || (isNull && setting.isOptional))
      return { ...baseOf(bare), kind: 'unset', value: null, isAbsent: true, setting, declared, overridden: under }
    const mayBeNull = base.value === null && !base.isAbsent
    const typed: ValueNode | false | undefined = isNull
      ? (mayBeNull || nameOfDeclared(declared) === 'json') && { ...baseOf(bare), kind: 'scalar', value: null }
      : conformDeclared(bare, declared)
    if (!typed) {
      const details = { kind: nameOfDeclared(declared), allowed: describeAllowed(declared) }
      reportWrongType(this.#top, { value, path, model: { ...setting.rows[0].name, file: setting.file } }, details)
      return under
    }
    const merged =
      base.entries && typed.entries && value === over
        ? this.#maps(base, base.entries, typed.entries, path, true)
        : { ...typed, under }
    return { ...merged, setting, declared }
  }

  #maps(base: MapNode, below: Entry[], above: Entry[], path: Path, isOpen: boolean): ValueNode {
    const merged = new Map(below.map((entry) => [entry.key.name, entry]))
    const untouched = new Map(below.map(({ key }) => [key.name, key]))
    for (const { key } of above) untouched.delete(key.name)
    for (const { key, node } of above) {
      const known = merged.get(key.name)
      if (!known && below.length > 0 && !isOpen) this.#newKeys.check(key, untouched, path, false)
      merged.set(
        key.name,
        known
          ? {
              key: key.setting && this.#stage === 'extension' && key.notes.length > 0 ? key : known.key,
              node: this.of(known.node, node, [...path, key.name], isOpen),
            }
          : { key, node },
      )
    }
    return withEntries(base, [...merged.values()])
  }

  /** A value that replaces one of a type, or stands for one of a list's like elements. */
  #typedAs(type: Type, over: ValueNode, path: Path): ValueNode {
    const {
      kind,
      nonNull: [first],
    } = type
    if (!kind || !first || kindOfValue(over) === 'null') return over
    if (kind === 'list' && over.elements) return this.#list(type, over, path)
    if (kind === 'map' && over.entries) return this.#row(type, over, path)
    const isScalar = over.segments !== undefined || (!over.entries && !over.elements)
    const conformed = isScalar ? conform(over, type) : undefined
    if (conformed) return conformed
    reportWrongType(this.#top, { value: over, path, model: first }, { kind: first.isCheckbox ? 'boolean' : kind })
    return first
  }

  #list({ element }: Type, over: ListNode, path: Path): ValueNode {
    const likes = new Type(examplesOf(element?.examples ?? []))
    const elements = (over.elements ?? []).map((one, index) => this.#typedAs(likes, one, [...path, index]))
    return { ...over, ...listNode(elements, over) }
  }

  /** A map in a list replaces the base's whole, so it may have other keys. */
  #row({ fields = new Map<string, Field>() }: Type, over: MapNode, path: Path): ValueNode {
    const above = over.entries ?? []
    const unused = new Map(Array.from(fields, ([name, { key }]) => [name, key]))
    for (const { key } of above) unused.delete(key.name)
    const entries = above.map(({ key, node }) => {
      const field = fields.get(key.name)
      if (!field) this.#newKeys.check(key, unused, path, true)
      return { key, node: field ? this.#typedAs(field.type, node, [...path, key.name]) : node }
    })
    return withEntries(over, entries)
  }

  /** What a writer may not expect of a merge. */
  #tip(base: ValueNode, over: ValueNode, path: Path): void {
    const { reporter } = this.#over
    if (
      base.entries?.length &&
      over.entries?.length === 0 &&
      (over.segments || (this.#stage === 'override' && path.length > 0))
    )
      reporter.report('empty-over-map', over, formatPath(path))
    const [name] = (base.entries && over.entries) || this.#stage === 'override' ? [] : variablesUnder(base)
    if (name && variablesUnder(over).length === 0)
      reporter.report('variable-replaced', over, { path: formatPath(path), name })
  }
}

function laidOver(
  below: ValueNode['setting'],
  above: NonNullable<ValueNode['setting']>,
  base: ValueNode,
): ValueNode['setting'] {
  return {
    ...above,
    variable: above.variable ?? below?.variable,
    isRequired: above.isRequired || below?.isRequired === true,
    isOptional: above.isOptional && base.isAbsent === true && !below?.isRequired,
    description: above.description || (below?.description ?? ''),
  }
}

/** Enough of a list's elements to tell their type, so that comparing two long lists stays linear. */
function examplesOf(elements: readonly ValueNode[]): ValueNode[] {
  const MOST_EXAMPLES = 32
  const signatureOf = (node: ValueNode): string =>
    node.entries?.map(({ key, node: inner }) => key.name + kindOfValue(inner)).join() ??
    kindOfValue(node) + (node.isCheckbox ?? '') + (node.elements?.[0] ? kindOfValue(node.elements[0]) : '')
  const examples = [...new Map(elements.toReversed().map((node) => [signatureOf(node), node])).values()]
  return examples.length > MOST_EXAMPLES ? [] : examples.sort((a, b) => a.start - b.start)
}
