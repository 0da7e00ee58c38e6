import { uneval } from 'devalue'

const BUILT_IN_PROTOTYPES = new Set<unknown>(
  [Date, URL, URLSearchParams, RegExp, Map, Set].map((type) => type.prototype),
)
const PLAIN_PROTOTYPES = new Set<unknown>([Object.prototype, Array.prototype, null])

/** Whether code can rebuild a schema's output. It cannot rebuild functions, accessors or instances of other classes. */
export function canInline(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false
  if (typeof value !== 'object' || value === null || seen.has(value)) return true
  seen.add(value)

  const prototype = Object.getPrototypeOf(value)
  if (BUILT_IN_PROTOTYPES.has(prototype)) {
    const items = value instanceof Map || value instanceof Set ? [...value] : []
    return Object.keys(value).length === 0 && canInline(items, seen)
  }
  return PLAIN_PROTOTYPES.has(prototype) && Reflect.ownKeys(value).every((key) => canInlineProperty(value, key, seen))
}

function canInlineProperty(owner: object, key: string | symbol, seen: Set<unknown>): boolean {
  if (Array.isArray(owner) && key === 'length') return true
  if (typeof key !== 'string' || key === '__proto__') return false
  const property = Object.getOwnPropertyDescriptor(owner, key)
  if (!property?.enumerable || !('value' in property)) return false
  return canInline(property.value, seen)
}

/** Returns an expression for a value that `canInline` accepts. A bundler may drop it if it is unused. */
export function richLiteral(value: unknown): string {
  const code = uneval(value)
  if (typeof value !== 'object' && !code.startsWith('(')) return code
  return `/* @__PURE__ */ (function () { return ${code}; })()`
}
