import type { Env } from './bindings.ts'
import { withoutLabels } from './secret-labels.ts'

/**
 * Turns an object such as a Worker's bindings into variables. JSON data becomes its JSON text, and anything else a string.
 * An unset variable takes its value from `defaults`.
 *
 * Each value is converted only when it is read, because the object can also hold services that must not be touched.
 */
export function toEnv(given: object, defaults: Env = {}): Env {
  const names = Object.fromEntries(Object.keys(given).map((name) => [name, '']))
  return new Proxy(names, {
    get(_, name: string) {
      const value = Reflect.get(given, name)
      if (value == null || value === '') return defaults[name] ?? value ?? undefined
      return isJsonContainer(value) ? JSON.stringify(value, withoutLabels) : String(value)
    },
  })
}

/** Whether a value is an array or a plain object, even one from a test's sandbox, which has its own `Object`. */
function isJsonContainer(value: unknown): boolean {
  if (typeof value !== 'object') return false
  const prototype = Object.getPrototypeOf(value)
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
}
