export type Value = string | number | boolean | null | Value[] | ValueMap

export interface ValueMap {
  [key: string]: Value
}

/** Sets a key of a map. `__proto__` needs `defineProperty`, because assigning to it would change the prototype. */
export function setKey<Type>(map: Record<string, Type>, name: string, value: Type): void {
  if (name !== '__proto__') map[name] = value
  else Object.defineProperty(map, name, { value, enumerable: true, writable: true, configurable: true })
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}
