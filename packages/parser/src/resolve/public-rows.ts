import { formatPath, type Path } from '../base/data/path.ts'
import { isSecretType } from '../read/model/declared-type.ts'
import { lookUp } from '../read/model/look-up.ts'
import { oldVariablesOf } from '../read/model/setting.ts'
import { variablesIn } from '../read/model/template.ts'
import {
  childrenOf,
  type Entry,
  emptyMapNode,
  entriesOf,
  templateOf,
  type ValueNode,
  withEntries,
} from '../read/model/value-node.ts'
import type { ResolvedConfig } from './resolved-config.ts'

/** The named export that holds the public rows. */
export const PUBLIC_EXPORT = 'publicConfig'

/** Whether a settings table of the config or of a base has a Public column. */
export function hasPublicColumn(config: ResolvedConfig): boolean {
  return config.files.some((file) => file.rootWithoutRows !== undefined && hasPublicCell(file.root))
}

function hasPublicCell(node: ValueNode): boolean {
  return node.setting?.isPublic !== undefined || entriesOf(node).some((entry) => hasPublicCell(entry.node))
}

/** Returns a root that has only the public rows, and the maps that lead to them. All that is in a public row is public. */
export function keepPublicRows(node: ValueNode): ValueNode {
  if (node.setting?.isPublic) return node
  const kept = entriesOf(node).filter((entry) => hasPublicRow(entry.node))
  const entries = kept.map((entry): Entry => ({ key: entry.key, node: keepPublicRows(entry.node) }))
  return withEntries(emptyMapNode(node), entries)
}

function hasPublicRow(node: ValueNode): boolean {
  return publicPathsOf(node).length > 0
}

/** Lists the paths of the outermost keys that a browser's module leaves out. */
export function serverPathsOf(node: ValueNode, path: string[] = []): string[][] {
  if (node.setting?.isPublic) return []
  return entriesOf(node).flatMap((entry) => {
    const inner = [...path, entry.key.name]
    return hasPublicRow(entry.node) ? serverPathsOf(entry.node, inner) : [inner]
  })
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

  const serverVariables = new Set(serverVariablesIn(config.mergedRoot))
  for (const path of publicPathsOf(config.mergedRoot)) {
    const row = lookUp(config.mergedRoot, path)?.node
    if (row) checkTemplates(config, row, formatPath(path), serverVariables)
  }
}

/** Lists the variables of the rows that are not public, with their old names. */
function serverVariablesIn(node: ValueNode): string[] {
  const { setting } = node
  const own = setting?.variable && !setting.isPublic ? [setting.variable, ...oldVariablesOf(setting)] : []
  return [...own, ...childrenOf(node).flatMap(([, child]) => serverVariablesIn(child))]
}

/** This is an error on a server too, because its `publicConfig` would carry the other row's value to a browser. */
function checkTemplates(config: ResolvedConfig, node: ValueNode, row: string, serverVariables: Set<string>): void {
  const variable = variablesIn(templateOf(node)?.parts).find(({ name }) => serverVariables.has(name))
  if (variable) {
    const { reporter } = node.file ?? config.main
    reporter.report('bad-option', node, {
      message: `${row} is public, but its value contains ${variable.name}, which is not`,
      hint: 'make both rows public, or neither',
    })
  }
  for (const [, child] of childrenOf(node)) checkTemplates(config, child, row, serverVariables)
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
