import { uneval } from 'devalue'

const RICH = new Set<unknown>([Date, URL, URLSearchParams, RegExp, Map, Set].map(({ prototype }) => prototype))
const PLAIN = new Set<unknown>([Object.prototype, Array.prototype, null])

/** Whether code can rebuild a schema's output. It cannot for functions, accessors, or instances of other classes. */
export function canInline(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function' && typeof value !== 'symbol'
  if (seen.has(value)) return true
  seen.add(value)
  const prototype = Object.getPrototypeOf(value)
  if (RICH.has(prototype)) {
    const inner = value instanceof Map || value instanceof Set ? [...value] : []
    return Object.keys(value).length === 0 && canInline(inner, seen)
  }
  return (
    PLAIN.has(prototype) &&
    Reflect.ownKeys(value).every((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) ?? {}
      if (Array.isArray(value) && key === 'length') return true
      return (
        typeof key === 'string' &&
        key !== '__proto__' &&
        property.enumerable &&
        'value' in property &&
        canInline(property.value, seen)
      )
    })
  )
}

/** An expression for a value that `canInline` accepts, which bundlers may drop when it is unused. */
export function richLiteral(value: unknown): string {
  const code = uneval(value)
  return typeof value === 'object' || code.startsWith('(')
    ? `/* @__PURE__ */ (function () { return ${code}; })()`
    : code
}
