/**
 * Stores a value for each build, since one plugin object may serve several builds at once.
 */
export class PerBuild<Value> {
  readonly #values = new WeakMap<object, Value>()
  /** The fallback for a bundler whose hooks share no object. */
  #latest: Value

  constructor(initial: Value) {
    this.#latest = initial
  }

  set(context: object, value: Value): void {
    this.#latest = value
    this.#values.set(buildKey(context), value)
  }

  get(context: object): Value {
    return this.#values.get(buildKey(context)) ?? this.#latest
  }
}

/** Builds have no id, but their hooks share an object: `meta` in Rollup, and `data` in Rolldown, whose `meta` may be new in each call. */
function buildKey(context: object): object {
  const { data, meta } = context as { data?: object; meta?: object }
  return data ?? meta ?? context
}
