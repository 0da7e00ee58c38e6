import type { Path } from '../../base/data/path.ts'
import type { SourceFile } from '../model/source-file.ts'
import {
  type Entry,
  emptyMapNode,
  type Key,
  listNode,
  NO_NOTES,
  type ValueNode,
  withEntries,
} from '../model/value-node.ts'
import type { ParsedRow } from './rows.ts'
import { buildSettingEntry } from './setting.ts'

/** A row on its way down the tree. `depth` of its steps are behind it. */
interface Placed {
  row: ParsedRow
  depth: number
}

/** All that a map holds under one name. */
interface Claim {
  entry?: Entry
  placed: Placed[]
}

/** Gives a document's value with the rows of its settings tables in place of the entries that stand for those. */
export function expandSettings(document: SourceFile, tables: ReadonlyMap<ValueNode, ParsedRow[]>): ValueNode {
  const visit = (node: ValueNode, path: Path, inherited: Placed[] = [], isDefault = false): ValueNode => {
    const { entries, elements } = node
    if (elements)
      return {
        ...node,
        ...listNode(
          elements.map((one, at) => visit(one, [...path, at])),
          node,
        ),
      }
    if (!entries) return node
    const claims = new Map<string, Claim>()
    const claim = (name: string): Claim => claims.get(name) ?? (claims.set(name, { placed: [] }).get(name) as Claim)
    const place = (placed: Placed): number => claim(placed.row.steps[placed.depth] as string).placed.push(placed)
    for (const entry of entries) {
      const rows = tables.get(entry.node)
      if (rows) for (const row of rows) place({ row, depth: 0 })
      else claim(entry.key.name).entry = entry
    }
    inherited.forEach(place)
    return withEntries(
      node,
      Array.from(claims, ([name, one]) => entryOf([...path, name], one, isDefault)),
    )
  }

  const entryOf = (path: Path, { entry, placed }: Claim, isDefault: boolean): Entry => {
    const own = placed.filter(({ row, depth }) => depth === row.steps.length - 1).map(({ row }) => row)
    const below = placed.flatMap(({ row, depth }) => (depth < row.steps.length - 1 ? { row, depth: depth + 1 } : []))
    const { start, end } = (own[0] ?? placed[0]?.row)?.place.name ?? (entry as Entry).key
    const key: Key =
      entry && !(isDefault && own[0]) ? entry.key : { name: String(path.at(-1)), start, end, notes: NO_NOTES }
    const map: ValueNode = emptyMapNode({ start, end })
    // Rows are laid over their parent's default, but must not repeat what the page sets.
    const hasDefault = own.some((row) => row.default)
    const given = isDefault && hasDefault ? undefined : entry?.node
    const isParent = below.length > 0
    const settled = given && !(isParent && given.entries) ? visit(given, path) : given
    const [first, ...more] = own
    const described = first
      ? buildSettingEntry(document, [first, ...more], { key, path, given: settled, isParent })
      : { key, node: settled ?? map }
    if (!isParent) return described
    if (described.node.entries)
      return { ...described, node: visit(described.node, path, below, isDefault || hasDefault) }
    for (const { row } of below) document.reporter.report('unread-row', row.place.name, 'no parent')
    return described
  }
  return visit(document.root, [])
}
