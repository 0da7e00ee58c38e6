export type Value = string | number | boolean | null | Value[] | ValueMap

export interface ValueMap {
  [key: string]: Value
}

/** Assigning to `__proto__` would set the prototype, so that one key is defined. */
export function setKey<Type>(map: Record<string, Type>, name: string, value: Type): void {
  if (name !== '__proto__') map[name] = value
  else Object.defineProperty(map, name, { value, enumerable: true, writable: true, configurable: true })
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value))
}
