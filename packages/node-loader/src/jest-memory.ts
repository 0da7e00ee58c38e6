/** An entry of `transform` in Jest's resolved config. */
export type Rule = [pattern: string, transformer: string, options: unknown]
type Stamp = (file: string) => string

/** The files that each rule's modules were made from, as they were then. */
const stampsByRule = new WeakMap<Rule, Map<string, string>>()

/**
 * A watcher that runs tests in its own process keeps each module in memory until that file's time changes, and does not
 * ask the transformer. It finds that memory by the JSON of its config, before each test file. So once one of the
 * `dependencies` has changed, the rule's JSON gets a new fourth element, which Jest reads nowhere else.
 */
export function forgetOnChange(rule: Rule, dependencies: readonly string[], stampOf: Stamp): void {
  const stamps = stampsByRule.get(rule) ?? follow(rule, stampOf)
  for (const file of dependencies) if (!stamps.has(file)) stamps.set(file, stampOf(file))
}

function follow(rule: Rule, stampOf: Stamp): Map<string, string> {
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
