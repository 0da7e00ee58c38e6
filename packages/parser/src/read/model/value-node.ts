import { setKey, type Value, type ValueMap } from '../../base/data/value.ts'
import type { Reporter } from '../../base/diagnostics/reporter.ts'
import type { Span } from '../../base/source/span.ts'
import type { DeclaredType } from './declared-type.ts'
import type { Directives } from './directives.ts'
import type { InlineSegment } from './inline-segment.ts'
import type { Format } from './options.ts'
import type { Setting } from './setting.ts'
import { type Template, variablesIn } from './template.ts'

/** What a merged value knows of the document that it is from. */
export interface SourceRef {
  readonly root: ValueNode
  readonly reporter: Reporter
  readonly format: Format
  readonly directives: Directives
  readonly path: string | undefined
  readonly relativePath: string
  readonly isOverride: boolean
}

/** A value and the place it came from. Types, source maps and schema errors are all made from these. */
export interface ValueNode extends Span {
  value: Value
  /** Of a map, in the order of the file. */
  entries?: Entry[]
  /** Of a list. */
  elements?: ValueNode[]
  /** Of a list that holds tables: their headers, which may name keys that no row has. */
  columns?: Key[]
  isCheckbox?: boolean
  /** Of a fenced block, whose span is its opening fence: where it ends. */
  fenceEnd?: number
  /** Of text that holds variables. */
  template?: Template
  /** What a settings table says of it, and the type that it has from there. */
  setting?: Setting & { file?: SourceRef }
  declared?: DeclaredType
  /** Of a setting that has no value. It is among its map's entries, and not in the map's value. */
  isAbsent?: true
  /** After a merge: the file that it is from, unless that is the config itself, and the value that it replaced. */
  file?: SourceRef
  overridden?: ValueNode
  /** Of inline text. */
  segments?: readonly InlineSegment[]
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

export function emptyMapNode({ start, end }: Span): ValueNode {
  return { start, end, value: {}, entries: [] }
}

export function listNode(elements: ValueNode[], { start, end }: Span): ValueNode {
  return { start, end, value: elements.map((element) => element.value), elements }
}

/** A map with other entries. */
export function withEntries(map: ValueNode, entries: Entry[]): ValueNode {
  const value: ValueMap = {}
  for (const { key, node } of entries) if (!node.isAbsent) setKey(value, key.name, node.value)
  return { ...map, value, entries }
}

/** A value that was written in one piece, as JSON. Nothing if it is deeper than `levels`. */
export function nodeFromValue(value: Value, { start, end }: Span, levels = 100): ValueNode | undefined {
  const node: ValueNode = { start, end, value }
  if (typeof value !== 'object' || value === null) return node
  const entries: Entry[] = []
  for (const [name, one] of Object.entries(value)) {
    const inner = levels > 0 ? nodeFromValue(one, node, levels - 1) : undefined
    if (!inner) return undefined
    entries.push({ key: { name, start, end, notes: NO_NOTES }, node: inner })
  }
  return Array.isArray(value) ? { ...node, elements: entries.map((entry) => entry.node) } : { ...node, entries }
}

/** A key as its file spells it. One from a settings table has only its name, since its cell may hold a whole path. */
export function keyAsWritten(key: Key, { reporter }: SourceRef): string {
  return key.segments ? (key.file?.reporter ?? reporter).lines.text.slice(key.start, key.end) : key.name
}

/** The names in the `${NAME}`s of a value. */
export function variablesUnder({ template, entries = [], elements = [] }: ValueNode): string[] {
  const inner = [...elements, ...entries.map(({ node }) => node)].flatMap(variablesUnder)
  return [...variablesIn(template?.parts).map(({ name }) => name), ...inner]
}
