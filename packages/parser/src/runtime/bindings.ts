// A binding tells the running program how to finish one value of a config. Bindings are plain data, because generated
// modules contain them as JSON.

/** Values of environment variables, as in `process.env`. */
export type Env = Readonly<Record<string, string | undefined>>

/** `${name}` or `${name:-fallback}`. */
export interface Variable {
  name: string
  /** This is `null` for the word `null` in a typed file, and a list of parts if the fallback contains variables. */
  fallback?: string | null | TemplatePart[]
  /** In a default, this is the path of the row that gives the value if the variable is unset. */
  row?: readonly PropertyKey[]
  /** Replaces the usual hint for a missing variable. */
  hint?: string
}

export type TemplatePart = string | Variable

export interface Position {
  file: string
  line: number
  column: number
}

/** Where a value goes in the config, and where the page declares it. */
export interface Site extends Position {
  path: (string | number)[]
}

export interface BindingSite extends Site {
  /** The key of the parser for the value's text. */
  type: string
  /** Says what the parser accepts, for the hint of an error. */
  accepts: string
  /** What a schema receives in place of the value while its variable is deferred. */
  placeholder?: unknown
}

/** A value that contains `${NAME}`. */
export interface TemplateBinding extends BindingSite {
  parts: TemplatePart[]
}

/** A row of a settings table. */
export interface SettingBinding extends BindingSite {
  /** The name of the row's variable. */
  name?: string
  /** The row's description in parentheses, ready to end a message. */
  about: string
  /** This is set if no file gives the row a value. */
  unset?: 'optional' | 'required'
  isSecret?: true
  /** Whether the value can also come from the file that `NAME_FILE` names. */
  readsFile?: true
  /** Whether an empty variable is the value `""`, instead of being unset. */
  allowsEmpty?: true
  /** Whether the variable's object merges into the value of the files. */
  merges?: true
  /** The rows under this one, which the JSON in its variable must fit. */
  rows?: NestedRow[]
  /** The variables that are read if the row's own is unset. */
  oldNames?: string[]
  condition?: ConditionBinding
}

/** Says when a row is required: in some `environments`, or depending on the value at `path`. */
export interface ConditionBinding {
  /** The words that follow "required" in a message. */
  text: string
  environments?: string[]
  /** Whether the row's value is its default, which does not apply in those environments. */
  dropsDefault?: true
  path?: readonly PropertyKey[]
  /** The JSON of the value to compare with. Without it, any value other than `false` counts. */
  equals?: string
}

/** A key inside a row that has a variable. It is either a row itself, or a map that contains rows. */
export interface NestedRow {
  key: string
  /** The key of the parser. A map that is not a row has none. */
  type?: string
  accepts?: string
  /** The name of the row's own variable. */
  name?: string
  /** Whether `null` means that the row is unset. */
  isOptional?: true
  rows?: NestedRow[]
}
