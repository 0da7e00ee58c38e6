import type { Range } from '../../runtime/edition-parsers.ts'
import type { Choice } from '../../runtime/parsers.ts'

export type TypeName =
  | 'string'
  | 'secret'
  | 'number'
  | 'integer'
  | 'port'
  | 'boolean'
  | 'url'
  | 'duration'
  | 'object'
  | 'json'
  | 'email'
  | 'host'

/** The type that a row of a settings table gives a value. */
export interface DeclaredType {
  name: TypeName
  /** The allowed values. In a list, they apply to each element. */
  choices?: readonly Choice[] | undefined
  isList?: boolean | undefined
  /** Marks a secret of another type than a string, such as `secret url`. */
  isSecret?: boolean | undefined
  /** In a list, this limits each element. */
  range?: Range | undefined
  /** Whether a URL needs a scheme, and a duration needs a unit. */
  isStrict?: boolean | undefined
  /** The unit of a duration that is a bare number, such as `s`. */
  unit?: string | undefined
  /** Whether an empty variable is the value `""`, instead of being unset. */
  allowsEmpty?: boolean | undefined
}

export function isSecretType(type: DeclaredType | undefined): boolean {
  return type?.name === 'secret' || type?.isSecret === true
}

/** Whether a type takes any JSON value, including `null`. */
export function isAnyJson({ name, isList }: DeclaredType): boolean {
  return name === 'json' && !isList
}
