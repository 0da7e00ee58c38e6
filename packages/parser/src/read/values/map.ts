import { setKey, type ValueMap } from '../../base/data/value.ts'
import type { Span } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import type { Entry, Key, MapNode } from '../model/value-node.ts'

/** Makes a map, and reports each key that is set twice. `parent` names the map in that message. */
export function buildMap(context: ReadContext, entries: Entry[], { start, end }: Span, parent?: string): MapNode {
  const value: ValueMap = {}
  // This is built only when a duplicate is found.
  let firstKeys: Map<string, Key> | undefined
  for (const { key, node } of entries) {
    if (!Object.hasOwn(value, key.name)) {
      setKey(value, key.name, node.value)
      continue
    }
    firstKeys ??= firstKeysByName(entries)
    reportDuplicate(context, firstKeys.get(key.name) ?? key, key, parent)
  }
  if (!context.spanIndex) return { kind: 'map', start, end, value, entries: [] }
  if (!firstKeys) return { kind: 'map', start, end, value, entries }
  return { kind: 'map', start, end, value, entries: entries.filter(({ key }) => firstKeys.get(key.name) === key) }
}

function firstKeysByName(entries: readonly Entry[]): Map<string, Key> {
  const keys = new Map<string, Key>()
  for (const { key } of entries) {
    if (!keys.has(key.name)) keys.set(key.name, key)
  }
  return keys
}

/** Reports whichever of the two keys is later in the file, since entries are not always in that order. */
function reportDuplicate({ reporter }: ReadContext, kept: Key, duplicate: Key, parent: string | undefined): void {
  const [first, second] = kept.start <= duplicate.start ? [kept, duplicate] : [duplicate, kept]
  const details = parent === undefined ? { key: kept.name } : { key: kept.name, parent }
  reporter.report('duplicate-key', second, details, { start: first.start, end: first.end, message: 'first set here' })
}
