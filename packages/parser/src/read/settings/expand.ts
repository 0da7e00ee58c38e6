import type { Path } from '../../base/data/path.ts'
import type { Span } from '../../base/source/span.ts'
import type { SourceFile } from '../model/source-file.ts'
import {
  type Entry,
  emptyMapNode,
  type Key,
  listNode,
  type MapNode,
  NO_NOTES,
  type ValueNode,
  withEntries,
} from '../model/value-node.ts'
import type { ParsedRow } from './rows.ts'
import { buildSettingEntry } from './setting.ts'

type RowsByPlaceholder = ReadonlyMap<ValueNode, ParsedRow[]>

/** A row on its way down the tree. `depth` is the index of the next name in its key path. */
interface PendingRow {
  row: ParsedRow
  depth: number
}

/** Everything that a map has under one name. For the name `db`, that can be a section, a row `db` and a row `db.port`. */
interface NameGroup {
  name: string
  /** The position of the first row that uses the name. */
  firstRowName?: Span
  /** The entry that the map already has. */
  entry?: Entry
  /** The rows whose key ends at this name. */
  rows: ParsedRow[]
  /** The rows whose key continues below this name. */
  nestedRows: PendingRow[]
}

/** Returns a file's value with the rows of each settings table in place of the table's placeholder entry. */
export function expandSettings(file: SourceFile, tables: RowsByPlaceholder): ValueNode {
  return new SettingsExpander(file, tables).expand(file.root, [])
}

class SettingsExpander {
  readonly #file: SourceFile
  readonly #tables: RowsByPlaceholder

  constructor(file: SourceFile, tables: RowsByPlaceholder) {
    this.#file = file
    this.#tables = tables
  }

  expand(node: ValueNode, path: Path): ValueNode {
    if (node.kind === 'map') return this.#expandMap(node, path, [], false)
    if (node.kind !== 'list') return node
    const elements = node.elements.map((element, index) => this.expand(element, [...path, index]))
    return { ...node, ...listNode(elements, node) }
  }

  /**
   * `outerRows` come from tables further up, and have dotted keys that lead into this map. `isInDefault` says that the map
   * is part of a row's JSON default, and not something that the page sets.
   */
  #expandMap(map: MapNode, path: Path, outerRows: readonly PendingRow[], isInDefault: boolean): MapNode {
    const groups = new Map<string, NameGroup>()
    for (const entry of map.entries) {
      const rows = this.#tables.get(entry.node)
      if (rows) {
        for (const row of rows) addRow(groups, { row, depth: 0 })
      } else {
        groupFor(groups, entry.key.name).entry = entry
      }
    }
    for (const pending of outerRows) addRow(groups, pending)

    const entries = Array.from(groups.values(), (group) => this.#buildEntry(group, [...path, group.name], isInDefault))
    return withEntries(map, entries)
  }

  /** Builds the entry of one name, and then places the nested rows inside it. */
  #buildEntry(group: NameGroup, path: Path, isInDefault: boolean): Entry {
    const { rows, nestedRows } = group
    const key = keyOf(group, isInDefault)
    const isParent = nestedRows.length > 0
    const hasDefault = rows.some((row) => row.default)

    // A row's default replaces that part of its parent's default. It must not repeat a value that the page sets.
    const replacesParentDefault = isInDefault && hasDefault
    let pageValue = replacesParentDefault ? undefined : group.entry?.node
    // A map that receives nested rows is expanded below, together with them.
    const receivesRows = isParent && pageValue?.kind === 'map'
    if (pageValue && !receivesRows) pageValue = this.expand(pageValue, path)

    const [firstRow, ...otherRows] = rows
    const entry = firstRow
      ? buildSettingEntry(this.#file, [firstRow, ...otherRows], { key, path, pageValue, isParent })
      : { key, node: pageValue ?? emptyMapNode(key) }
    if (!isParent) return entry

    if (entry.node.kind !== 'map') {
      for (const { row } of nestedRows) this.#file.reporter.report('unread-row', row.location.name, 'no parent')
      return entry
    }
    return { key: entry.key, node: this.#expandMap(entry.node, path, nestedRows, isInDefault || hasDefault) }
  }
}

function groupFor(groups: Map<string, NameGroup>, name: string): NameGroup {
  const group = groups.get(name) ?? { name, rows: [], nestedRows: [] }
  groups.set(name, group)
  return group
}

function addRow(groups: Map<string, NameGroup>, { row, depth }: PendingRow): void {
  const group = groupFor(groups, row.keyPath[depth] as string)
  group.firstRowName ??= row.location.name
  if (depth === row.keyPath.length - 1) group.rows.push(row)
  else group.nestedRows.push({ row, depth: depth + 1 })
}

/** An existing key is kept, unless it is only part of a JSON default and has a row, which is a better position for it. */
function keyOf(group: NameGroup, isInDefault: boolean): Key {
  const [row] = group.rows
  const prefersRow = isInDefault && row !== undefined
  if (group.entry && !prefersRow) return group.entry.key
  const { start, end } = row?.location.name ?? (group.firstRowName as Span)
  return { name: group.name, start, end, notes: NO_NOTES }
}
