/** Values of environment variables, as in `process.env`. */
export type Env = Readonly<Record<string, string | undefined>>

/** `${name}` or `${name:-fallback}` */
export interface Variable {
  name: string
  /** `null` where the default is the word `null` in a typed file, and parts where it has variables of its own. */
  fallback?: string | null | TemplatePart[]
}

export type TemplatePart = string | Variable

/** Where a value goes that waits for the running program. It is plain data, since modules hold it. */
export interface BindingSite {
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
export interface TemplateBinding extends BindingSite {
  parts: TemplatePart[]
}

/** A row of a settings table in its place. */
export interface SettingBinding extends BindingSite {
  /** Of its variable. */
  name?: string
  /** Its description, as the end of a message. */
  about: string
  /** If no file gives it a value. */
  unset?: 'optional' | 'required'
  isSecret?: true
}
