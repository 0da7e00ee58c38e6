/** An entry of `transform` in Jest's resolved config. */
export type Rule = [pattern: string, transformer: string, options: unknown]
type Stamp = (file: string) => string

/** For each rule, this holds the state of the files that its modules were compiled from. */
const stampsByRule = new WeakMap<Rule, Map<string, string>>()

/**
 * In watch mode, Jest keeps each module in memory until that file's modification time changes, without asking the
 * transformer. Before each test file, it looks that cache up by the JSON of its own config. So when one of the
 * `dependencies` changes, the rule's JSON gets a new fourth element, which makes Jest start a new cache.
 */
export function forgetOnChange(rule: Rule, dependencies: readonly string[], stampOf: Stamp): void {
  const stamps = stampsByRule.get(rule) ?? trackChanges(rule, stampOf)
  for (const file of dependencies) if (!stamps.has(file)) stamps.set(file, stampOf(file))
}

function trackChanges(rule: Rule, stampOf: Stamp): Map<string, string> {
  const stamps = new Map<string, string>()
  let changes = 0
  function toJSON(): unknown[] {
    if ([...stamps].some(([file, stamp]) => stampOf(file) !== stamp)) {
      changes += 1
      stamps.clear()
    }
    // The same JSON is in the keys of other transformers' caches, so it stays as it was until it must change.
    return changes === 0 ? [...rule] : [...rule, changes]
  }
  Reflect.defineProperty(rule, 'toJSON', { value: toJSON, configurable: true })
  stampsByRule.set(rule, stamps)
  return stamps
}
