/**
 * Keeps a value for each build, since one plugin object may serve several at once. The hosts name no build, but give
 * all of its hooks one object: `data` in Rolldown, where `meta` may be new for each call, and `meta` in Rollup.
 */
export function perBuild<Value>(initial: Value) {
  const values = new WeakMap<object, Value>()
  /** For a host that gives no such object. */
  let latest = initial
  const keyOf = (context: object): object => {
    const { data, meta } = context as { data?: object; meta?: object }
    return data ?? meta ?? context
  }
  return {
    start(context: object, value: Value): void {
      latest = value
      values.set(keyOf(context), value)
    },
    of: (context: object): Value => values.get(keyOf(context)) ?? latest,
  }
}
