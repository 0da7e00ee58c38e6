import { type Edit, replace } from '../../base/source/edits.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { keyAsWritten, type ValueNode } from '../../read/model/value-node.ts'
import type { ResolvedConfig } from '../../resolve/resolved-config.ts'
import { applyToSource } from './apply-fix.ts'

/** Spells the keys that an edit has added to a document as the merged `config` spells them. `after` is `source`, read. */
export function respell(source: string, after: SourceFile, before: SourceFile, config: ResolvedConfig): string {
  // The rows of a table share their keys.
  const edits = new Map<number, Edit>()
  const visit = (now: ValueNode, old: ValueNode | undefined, model: ValueNode | undefined): void => {
    if (!model) return
    if (!old) for (const row of now.elements ?? []) visit(row, undefined, model.elements?.[0])
    const [olds, models] = [old, model].map((map) => new Map(map?.entries?.map((entry) => [entry.key.name, entry])))
    for (const { key, node } of now.entries ?? []) {
      const known = olds?.get(key.name)
      const like = models?.get(key.name)
      const spelling = like && keyAsWritten(like.key, config.main)
      if (spelling && !known && key.segments) edits.set(key.start, replace(key, spelling))
      visit(node, known?.node, like?.node)
    }
  }
  visit(after.root, before.root, config.mergedRoot)
  const ordered = [...edits.values()].sort((a, b) => a.start - b.start)
  return applyToSource(source, after, ordered)
}
