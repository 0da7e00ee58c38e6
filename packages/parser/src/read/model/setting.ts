import type { Span } from '../../base/source/span.ts'
import type { Table } from '../../markdown/syntax/tree.ts'

export type Column =
  'name' | 'variable' | 'default' | 'type' | 'required' | 'values' | 'description' | 'min' | 'max' | 'public'

/** The index of each column that has a meaning. One column can have two, as "Required / Default" does. */
export type Columns = Partial<Record<Column, number>>

/** What became of a table in a file that has the `settings` option. */
export interface TableRecord {
  table: Table
  /** The columns, if it is a settings table. */
  columns?: Columns
  /** The reason, if it is not a settings table. */
  skipReason?: string
}

/** The position of a setting's row. The span covers the whole row. */
export interface SettingRow extends Span {
  table: Table
  columns: Columns
  cells: readonly Span[]
  name: Span
  /** The default as written, with its backticks and without its note. */
  default: Span | undefined
}

/** Says when a setting is required. The span is the cell that says so. */
export type Condition = Span &
  ({ kind: 'environment'; names: string[] } | { kind: 'setting'; name: string; value: string | undefined })

/** A name that a setting used to have. An override can use any of them, and the environment only a variable. */
export interface OldName {
  name: string
  isVariable: boolean
}

/** What the rows of one name say about a value. Their type is stored separately, in the node's `declared`. */
export interface Setting {
  rows: readonly [SettingRow, ...SettingRow[]]
  /** The environment variable that sets the value. If it is set, it wins over every file. */
  variable: string | undefined
  oldNames: OldName[]
  /** Whether it is always required. */
  isRequired: boolean
  condition: Condition | undefined
  /** Whether a browser may see it. This is `undefined` if no table of its rows has a Public column. */
  isPublic: boolean | undefined
  /** Whether it can stay unset: it is not required, it has no default, and nothing else on the page sets it. */
  isOptional: boolean
  /** Whether a Required column says no. */
  saysOptional: boolean
  /** The word in a Default cell that gives no default, such as `none`. */
  blankWord: (Span & { text: string }) | undefined
  /** Whether a row names its type. Otherwise the type is inferred from a value. */
  hasType: boolean
  /** Describes what the type accepts, if it has a rule such as a range. */
  typeRule?: string | undefined
  /** Whether the variable of an `object` merges into the value of the files, instead of replacing it. */
  mergesObject?: boolean | undefined
  /** The text of the default, without its backticks. It is missing for a secret. */
  default: string | undefined
  /** The description as plain text. */
  description: string
}

/** Returns the words that follow "required", such as `in production` or `if STORE is s3`. */
export function describeCondition(condition: Condition, mark = (text: string) => text): string {
  if (condition.kind === 'environment') return `in ${condition.names.join(', ')}`
  if (condition.value === undefined) return `if ${mark(condition.name)} is set`
  return `if ${mark(condition.name)} is ${mark(condition.value)}`
}

export function oldVariablesOf(setting: Setting): string[] {
  return setting.oldNames.filter((old) => old.isVariable).map((old) => old.name)
}
