import type { Choice } from '../../runtime/parsers.ts'

export type TypeName =
  'string' | 'secret' | 'number' | 'integer' | 'port' | 'boolean' | 'url' | 'duration' | 'object' | 'json'

/** The type that a row of a settings table gives a value. */
export interface DeclaredType {
  name: TypeName
  /** The allowed values. In a list, they apply to each element. */
  choices?: readonly Choice[] | undefined
  isList?: boolean | undefined
  /** Marks a secret of another type than a string, such as `secret url`. */
  isSecret?: boolean | undefined
}

export function isSecretType(type: DeclaredType | undefined): boolean {
  return type?.name === 'secret' || type?.isSecret === true
}
