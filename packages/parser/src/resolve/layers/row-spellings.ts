import { camelCase } from '../../read/inline/camel-case.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import {
  type Entry,
  emptyMapNode,
  entriesOf,
  type MapNode,
  type ValueNode,
  withEntries,
} from '../../read/model/value-node.ts'
import { conform } from '../../read/types/conform.ts'
import { markSourceFile } from './stack.ts'

/**
 * Gives an override the shape of the config under it. An override can name a setting as its row does, with a dotted key
 * such as `db.password` or with its variable, and it can write an `object` setting as JSON text.
 */
export function normalizeOverride(file: SourceFile, lower: ValueNode, isCamelCase: boolean): ValueNode {
  function normalize(written: ValueNode, existing: ValueNode): ValueNode {
    const node = parseJsonText(written, existing)
    if (node.kind !== 'map' || existing.kind !== 'map') return node
    const existingNodes = new Map(existing.entries.map((entry) => [entry.key.name, entry.node]))
    const hasOtherKeys = node.entries.some((entry) => !existingNodes.has(entry.key.name))
    const spellings = hasOtherKeys ? findSpellings(existing, isCamelCase) : undefined

    const exact: Entry[] = []
    const respelled: Entry[] = []
    const renamed: Entry[] = []
    const oldSpellings = hasOtherKeys ? findOldSpellings(existing, isCamelCase) : undefined
    for (const entry of node.entries) {
      const { name } = entry.key
      let path = spellings?.get(name)
      if (isCamelCase) path ??= spellings?.get(name.split('.').map(camelCase).join('.'))
      const newPath = oldSpellings?.get(name)
      if (existingNodes.has(name)) exact.push(entry)
      else if (path) respelled.push(nest(entry, path))
      else if (newPath) {
        const message = `${name} is an old name of ${newPath.join('.')}`
        file.reporter.report('old-name', entry.key, { message, hint: 'rename the key' })
        renamed.push(nest(entry, newPath))
      } else exact.push(entry)
    }

    const entries = [...exact, ...respelled, ...renamed].map(({ key, node: child }) => {
      const existingChild = existingNodes.get(key.name)
      return { key, node: existingChild ? normalize(child, existingChild) : child }
    })
    return withEntries(node, combineEntries(entries))
  }

  const root = normalize(file.root, lower)
  markSourceFile(root, file)
  return root
}

function parseJsonText(node: ValueNode, existing: ValueNode): ValueNode {
  if (node.kind !== 'scalar' || existing.kind !== 'map' || !existing.declared) return node
  const parsed = conform(node, existing.declared)
  return parsed?.kind === 'map' ? parsed : node
}

/** Returns the path from a map to each setting below it, and to each parent of one, by the names that can stand for it. */
function findSpellings(map: MapNode, isCamelCase: boolean): Map<string, string[]> {
  const spellings = new Map<string, string[]>()

  function add(name: string, path: string[]): void {
    for (const spelling of isCamelCase ? [name, camelCase(name)] : [name]) {
      if (!spellings.has(spelling)) spellings.set(spelling, path)
    }
  }

  /** Returns whether the node is a setting or contains one. */
  function visit(node: ValueNode, path: string[]): boolean {
    const settings = entriesOf(node).filter((entry) => visit(entry.node, [...path, entry.key.name]))
    if (!node.setting && settings.length === 0) return false
    add(path.join('.'), path)
    if (node.setting?.variable) add(node.setting.variable, path)
    return true
  }

  for (const { key, node } of map.entries) visit(node, [key.name])
  return spellings
}

/** Returns the path from a map to each setting below it, by the names that the setting used to have. */
function findOldSpellings(map: MapNode, isCamelCase: boolean): Map<string, string[]> {
  const spellings = new Map<string, string[]>()
  function visit(node: ValueNode, path: string[]): void {
    for (const { name } of node.setting?.oldNames ?? []) {
      // Inside the map `db`, the old key `db.uri` is written as `uri`.
      const keys = name.split('.').slice(-path.length)
      spellings.set(name, path).set(keys.join('.'), path)
      if (isCamelCase) spellings.set(keys.map(camelCase).join('.'), path)
    }
    for (const entry of entriesOf(node)) visit(entry.node, [...path, entry.key.name])
  }
  for (const { key, node } of map.entries) visit(node, [key.name])
  return spellings
}

/** Turns the entry `db.password: x` into `db: { password: x }`. */
function nest(entry: Entry, [name = '', ...rest]: string[]): Entry {
  const key = { ...entry.key, name }
  if (rest.length === 0) return { key, node: entry.node }
  return { key, node: withEntries(emptyMapNode(entry.key), [nest(entry, rest)]) }
}

/** Joins the maps that have the same key. Of any other values with the same key, the first one is kept. */
function combineEntries(entries: readonly Entry[]): Entry[] {
  const combined = new Map<string, Entry>()
  for (const entry of entries) {
    const first = combined.get(entry.key.name)
    if (!first) {
      combined.set(entry.key.name, entry)
    } else if (first.node.kind === 'map' && entry.node.kind === 'map') {
      const node = withEntries(first.node, combineEntries([...first.node.entries, ...entry.node.entries]))
      combined.set(entry.key.name, { key: first.key, node })
    }
  }
  return [...combined.values()]
}
