import type { Declared } from '../model/declared.ts'
import { TYPES } from '../type/declared.ts'
import { literal } from './names.ts'

/** A row's type in TypeScript. */
export function declaredType({ name, choices, isList }: Declared): string {
  const plain = name === 'json' ? 'unknown' : name === 'object' ? 'Record<string, unknown>' : TYPES[name].kind
  const one = choices?.map((choice) => literal(choice)).join(' | ') ?? plain
  return isList ? `${choices ? `(${one})` : one}[]` : one
}
