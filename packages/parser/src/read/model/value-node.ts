import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import type { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Span } from '../../base/source/span.ts'
import type { DeclaredType } from './declared-type.ts'
import type { Directives } from './directives.ts'
import type { InlineSegment } from './inline-segment.ts'
import type { Format } from './options.ts'
import type { Setting } from './setting.ts'
import { type Template, variablesIn } from './template.ts'

/** The part of `SourceFile` that a node needs. It is a separate interface to avoid a circular import. */
export interface SourceRef {
  readonly root: ValueNode
  readonly reporter: Reporter
  readonly format: Format
  readonly directives: Directives
  readonly path: string | undefined
  readonly relativePath: string
  readonly isOverride: boolean
}

/**
 * A value together with its position in a file. Types, source maps and schema errors are all derived from these nodes.
 */
export type ValueNode = ScalarNode | MapNode | ListNode | UnsetNode

/** What every kind of node has. */
export interface BaseNode extends Span {
  value: Value
  /** The inline text that the value was read from. A map or a list has it too if it was written inline, as `[]` is. */
  segments?: readonly InlineSegment[]
  /** The row of a settings table that describes the value. */
  setting?: Setting & { file?: SourceRef }
  /** The type that the row gives the value. */
  declared?: DeclaredType
  /** After a merge, this is the file that the value comes from. It is missing for the main file. */
  file?: SourceRef
  /** After a merge, this is the value that this one replaced. */
  overridden?: ValueNode
}

/** A string, a number, a boolean or `null`. */
export interface ScalarNode extends BaseNode {
  kind: 'scalar'
  isCheckbox?: boolean
  /** Whether it is a string from JSON, YAML, TOML or a program's object, where templates often quote numbers. */
  isDataString?: boolean
  /** The offset at which a fenced block ends. The node's own span covers only the opening fence. */
  fenceEnd?: number
  /** The parts of a text that contains `${NAME}`. In that case `value` is the text as written. */
  template?: Template
}

export interface MapNode extends BaseNode {
  kind: 'map'
  /** The entries, in the order of the file. The list is empty if the caller wanted only the value. */
  entries: Entry[]
}

export interface ListNode extends BaseNode {
  kind: 'list'
  elements: ValueNode[]
  /** The headers of the tables in the list. They can name keys that no row has. */
  columns?: Key[]
}

/** A setting that no file gives a value. It is among its map's entries, but not in the map's value. */
export interface UnsetNode extends BaseNode {
  kind: 'unset'
  value: null
}

/** A key of a map. The span is the key's. */
export interface Key extends Span {
  name: string
  /** The italics, quotes and prose that describe the entry. */
  notes: readonly Span[]
  setting?: Setting
  file?: SourceRef
  segments?: readonly InlineSegment[]
}

export interface Entry {
  key: Key
  node: ValueNode
}

export const NO_NOTES: readonly Span[] = []

export function emptyMapNode({ start, end }: Span): MapNode {
  return { kind: 'map', start, end, value: {}, entries: [] }
}

export function unsetNode({ start, end }: Span): UnsetNode {
  return {
    kind: 'unset',
    start,
    end,
    value: null,
  }
}

export function listNode(elements: ValueNode[], { start, end }: Span): ListNode {
  return { kind: 'list', start, end, value: elements.map((element) => element.value), elements }
}

/** Returns a copy of a map with other entries. */
export function withEntries(map: MapNode, entries: Entry[]): MapNode {
  const value: ValueMap = {}
  for (const { key, node } of entries) {
    if (node.kind !== 'unset') setKey(value, key.name, node.value)
  }
  return { ...map, value, entries }
}

/** Returns the properties that every kind of node has, as the start of a node of another kind. */
export function baseOf(node: ValueNode): BaseNode {
  const base: BaseNode = { start: node.start, end: node.end, value: node.value }
  if (node.segments) base.segments = node.segments
  if (node.setting) base.setting = node.setting
  if (node.declared) base.declared = node.declared
  if (node.file) base.file = node.file
  if (node.overridden) base.overridden = node.overridden
  return base
}

/** Returns the entries of a map, and an empty list for any other node. */
export function entriesOf(node: ValueNode): readonly Entry[] {
  return node.kind === 'map' ? node.entries : []
}

/** Returns the elements of a list, and an empty list for any other node. */
export function elementsOf(node: ValueNode): readonly ValueNode[] {
  return node.kind === 'list' ? node.elements : []
}

/** Returns the children of a map or a list, each with its key or index. */
export function childrenOf(node: ValueNode): [step: string | number, child: ValueNode][] {
  if (node.kind === 'list') return [...node.elements.entries()]
  return entriesOf(node).map((entry) => [entry.key.name, entry.node])
}

/** Whether a node is a row of a settings table, or a map with such a row inside it. */
export function containsSetting(node: ValueNode): boolean {
  return node.setting !== undefined || entriesOf(node).some((entry) => containsSetting(entry.node))
}

export function isCollection(node: ValueNode): node is MapNode | ListNode {
  return node.kind === 'map' || node.kind === 'list'
}

export function isCheckbox(node: ValueNode): boolean {
  return node.kind === 'scalar' && node.isCheckbox === true
}

/** Returns the template of a value that contains `${NAME}`. */
export function templateOf(node: ValueNode): Template | undefined {
  return node.kind === 'scalar' ? node.template : undefined
}

/**
 * Builds the nodes of a value that was written in one piece, such as JSON in a cell. They all get the same span.
 * Returns `undefined` if the value is nested deeper than `levels`.
 */
export function nodeFromValue(value: Value, span: Span, levels = 100): ValueNode | undefined {
  const { start, end } = span
  if (typeof value !== 'object' || value === null) return { kind: 'scalar', start, end, value }

  const entries: Entry[] = []
  for (const [name, child] of Object.entries(value)) {
    const node = levels > 0 ? nodeFromValue(child, span, levels - 1) : undefined
    if (!node) return undefined
    entries.push({ key: { name, start, end, notes: NO_NOTES }, node })
  }
  if (Array.isArray(value)) return { kind: 'list', start, end, value, elements: entries.map((entry) => entry.node) }
  return { kind: 'map', start, end, value, entries }
}

/** Returns a key as its file spells it. A key from a settings table gives its name, since its cell can hold a whole path. */
export function keyAsWritten(key: Key, mainFile: SourceRef): string {
  if (!key.segments) return key.name
  return (key.file ?? mainFile).reporter.lines.text.slice(key.start, key.end)
}

/** Returns the names of the `${NAME}` variables in a value and in everything inside it. */
export function variablesUnder(node: ValueNode): string[] {
  if (node.kind === 'scalar') return variablesIn(node.template?.parts).map((variable) => variable.name)
  return childrenOf(node).flatMap(([, child]) => variablesUnder(child))
}
