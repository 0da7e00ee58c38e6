export type ScalarType = 'string' | 'number' | 'boolean'

/** Values of environment variables, as in `process.env`. */
export type Env = Readonly<Record<string, string | undefined>>

/** `${name}` or `${name:-fallback}` */
export interface Variable {
  name: string
  /** `null` where the default is the word `null` in a typed file, and parts where it has variables of its own. */
  fallback?: string | null | Template['parts']
}

/** A value that holds variables. Its type is a string's unless it is exactly one of them. */
export interface Template {
  parts: (string | Variable)[]
  type: ScalarType
}

/** Where a value goes that waits for the running program. It is plain data, since modules hold it. */
export interface Place {
  path: (string | number)[]
  file: string
  line: number
  column: number
  /** The name of its reader, and a hint at what that takes. */
  type: string
  takes: string
  /** What a schema gets while the variable is deferred. */
  standIn?: unknown
}

/** A template in its place. */
export interface Use extends Place {
  parts: Template['parts']
}

/** A row of a settings table in its place. */
export interface SettingUse extends Place {
  /** Of its variable. */
  name?: string
  /** Its description, as the end of a message. */
  about: string
  /** If no file gives it a value. */
  unset?: 'optional' | 'required'
  isSecret?: true
}

/** The variable whose default gives the type: the only part, or the only part of that one's default. */
export function loneVariable({ parts: [first, second] }: Pick<Template, 'parts'>): Variable | undefined {
  if (typeof first !== 'object' || second !== undefined) return undefined
  return Array.isArray(first.fallback) ? loneVariable({ parts: first.fallback }) : first
}

/** With those inside defaults. */
export function variablesIn(parts: Template['parts'] = []): Variable[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : [part, ...variablesIn(Array.isArray(part.fallback) ? part.fallback : [])],
  )
}
