import type { Env } from './bindings.ts'

/**
 * Turns an object such as a Worker's bindings into variables. A number, a boolean or JSON data becomes its JSON text. An
 * unset variable takes its value from `defaults`.
 *
 * Each value is converted only when it is read, because the object can also hold services that must not be touched.
 */
export function toEnv(given: object, defaults: Env = {}): Env {
  return new Proxy(
    { ...given },
    {
      get(_, name: string) {
        const value = Reflect.get(given, name)
        if (value == null || value === '') return defaults[name] ?? value ?? undefined
        return typeof value === 'string' ? value : JSON.stringify(value)
      },
    },
  )
}
