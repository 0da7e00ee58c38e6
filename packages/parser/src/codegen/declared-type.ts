import type { DeclaredType } from '../read/model/declared-type.ts'
import { TYPES } from '../read/types/declared.ts'
import { literal } from './names.ts'

/** A row's type in TypeScript. */
export function declaredType({ name, choices, isList }: DeclaredType): string {
  const plain = name === 'json' ? 'unknown' : name === 'object' ? 'Record<string, unknown>' : TYPES[name].kind
  const one = choices?.map((choice) => literal(choice)).join(' | ') ?? plain
  return isList ? `${choices ? `(${one})` : one}[]` : one
}
