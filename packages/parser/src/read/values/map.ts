import { setKey, type ValueMap } from '../../base/data/value.ts'
import type { Span } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import type { Entry, Key, MapNode } from '../model/value-node.ts'

/** Makes a map, and reports each key that is set twice. `parent` names the map in that message. */
export function mapOf(
  { reporter, spanIndex }: ReadContext,
  entries: Entry[],
  { start, end }: Span,
  parent?: string,
): MapNode {
  const value: ValueMap = {}
  let firsts: Map<string, Key> | undefined
  for (const { key, node } of entries) {
    if (!Object.hasOwn(value, key.name)) {
      setKey(value, key.name, node.value)
      continue
    }
    firsts ??= new Map(entries.toReversed().map((entry) => [entry.key.name, entry.key]))
    const [first, second] = [firsts.get(key.name) ?? key, key].sort((a, b) => a.start - b.start) as [Key, Key]
    const details = parent === undefined ? { key: key.name } : { key: key.name, parent }
    reporter.report('duplicate-key', second, details, { start: first.start, end: first.end, message: 'first set here' })
  }
  if (!spanIndex) return { kind: 'map', start, end, value, entries: [] }
  return {
    kind: 'map',
    start,
    end,
    value,
    entries: firsts ? entries.filter(({ key }) => firsts.get(key.name) === key) : entries,
  }
}
