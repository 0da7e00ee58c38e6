import { type Edit, replace } from '../../base/source/edits.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type Entry, elementsOf, entriesOf, keyAsWritten, type ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { applyToSource } from './apply-fix.ts'

/** Spells the keys that an edit has added as the merged config spells them. `after` is the parsed `source`. */
export function respell(source: string, after: SourceFile, before: SourceFile, config: ResolvedConfig): string {
  // The rows of a table share their keys, so the edits are stored by offset to avoid duplicates.
  const edits = new Map<number, Edit>()

  function visit(node: ValueNode, oldNode: ValueNode | undefined, mergedNode: ValueNode): void {
    const [mergedElement] = elementsOf(mergedNode)
    if (!oldNode && mergedElement) {
      for (const element of elementsOf(node)) visit(element, undefined, mergedElement)
    }

    const oldEntries = entriesByName(oldNode)
    const mergedEntries = entriesByName(mergedNode)
    for (const entry of entriesOf(node)) {
      const { key } = entry
      const mergedEntry = mergedEntries.get(key.name)
      if (!mergedEntry) continue
      const oldEntry = oldEntries.get(key.name)
      const spelling = keyAsWritten(mergedEntry.key, config.main)
      if (spelling && !oldEntry && key.segments) edits.set(key.start, replace(key, spelling))
      visit(entry.node, oldEntry?.node, mergedEntry.node)
    }
  }

  visit(after.root, before.root, config.mergedRoot)
  const sorted = [...edits.values()].sort((a, b) => a.start - b.start)
  return applyToSource(source, after, sorted)
}

function entriesByName(node: ValueNode | undefined): Map<string, Entry> {
  if (!node) return new Map()
  return new Map(entriesOf(node).map((entry) => [entry.key.name, entry]))
}
