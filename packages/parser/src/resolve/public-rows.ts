import { formatPath, type Path } from '../base/data/path.ts'
import { isSecretType } from '../read/model/declared-type.ts'
import { type Entry, emptyMapNode, entriesOf, type ValueNode, withEntries } from '../read/model/value-node.ts'
import type { ResolvedConfig } from './resolved-config.ts'

/** The named export that holds the public rows. */
export const PUBLIC_EXPORT = 'publicConfig'

/** Whether a settings table of the config or of a base has a Public column. */
export function hasPublicColumn(config: ResolvedConfig): boolean {
  return config.files.some(
    (file) => !file.isOverride && file.spanIndex?.tables.some((table) => table.columns?.public !== undefined),
  )
}

/** Returns a root that has only the public rows, and the maps that lead to them. */
export function keepPublicRows(root: ValueNode): ValueNode {
  return filterPublic(root, false) ?? emptyMapNode(root)
}

/** Data without a row is public if the nearest row above it is. A row decides for itself. */
function filterPublic(node: ValueNode, isInPublicRow: boolean): ValueNode | undefined {
  const isPublic = node.setting ? node.setting.isPublic === true : isInPublicRow
  if (node.kind !== 'map') return isPublic ? node : undefined

  const entries: Entry[] = []
  for (const entry of node.entries) {
    const kept = filterPublic(entry.node, isPublic)
    if (kept) entries.push({ key: entry.key, node: kept })
  }
  if (isPublic) return withEntries(node, entries)
  return entries.length > 0 ? withEntries(emptyMapNode(node), entries) : undefined
}

/** Lists the paths of the public rows, without those that lie inside another one. */
export function publicPathsOf(node: ValueNode, path: string[] = []): string[][] {
  if (node.setting?.isPublic) return [path]
  return entriesOf(node).flatMap((entry) => publicPathsOf(entry.node, [...path, entry.key.name]))
}

/** Reports what would let a browser see too much, and a key that has the name of the export. */
export function checkPublicRows(config: ResolvedConfig): void {
  if (!hasPublicColumn(config)) return
  const clash = entriesOf(config.mergedRoot).find(({ key }) => key.name === PUBLIC_EXPORT)
  if (clash) {
    const file = clash.key.file ?? config.main
    file.reporter.report('bad-option', clash.key, {
      message: `a page with a Public column exports "${PUBLIC_EXPORT}", so no key can have that name`,
      hint: 'rename the key',
    })
  }
  checkRows(config, config.mergedRoot, [], false)
}

function checkRows(config: ResolvedConfig, node: ValueNode, path: Path, isInPublicRow: boolean): void {
  const { setting } = node
  if (setting) {
    const { reporter } = setting.file ?? config.main
    const name = setting.variable ?? formatPath(path)
    if (setting.isPublic && isSecretType(node.declared)) {
      reporter.report('bad-option', setting.rows[0].name, {
        message: `${name} is a secret, so it cannot be public`,
        hint: 'clear its Public cell or, if anyone may see it, remove "secret" from its type',
      })
    } else if (isInPublicRow && !setting.isPublic) {
      reporter.report('bad-option', setting.rows[0].name, {
        message: `${name} is not public, but it is part of a row that is`,
        hint: 'mark the public rows under that row, instead of the row itself',
      })
    }
  }
  const isPublic = isInPublicRow || setting?.isPublic === true
  for (const entry of entriesOf(node)) checkRows(config, entry.node, [...path, entry.key.name], isPublic)
}
