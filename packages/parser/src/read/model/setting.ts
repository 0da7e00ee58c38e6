import type { Span } from '../../base/source/span.ts'
import type { Table } from '../../markdown/syntax/tree.ts'

export type Column = 'name' | 'variable' | 'default' | 'type' | 'required' | 'values' | 'description'

/** The index of each column that has a meaning. One column may have two. */
export type Columns = Partial<Record<Column, number>>

/** A table of a document that has `settings` on. */
export interface TableRecord {
  table: Table
  /** Of a settings table. */
  columns?: Columns
  /** Why it is none. */
  skipReason?: string
}

/** Where a setting stands. The span is the row's. */
export interface SettingRow extends Span {
  table: Table
  columns: Columns
  name: Span
  /** The default as typed, with its backticks and without its note. */
  default: Span | undefined
}

/** What the rows of one name say of a value, beside its type. */
export interface Setting {
  rows: readonly [SettingRow, ...SettingRow[]]
  variable: string | undefined
  isRequired: boolean
  /** Whether it has no default, and nothing else on the page sets it. */
  isOptional: boolean
  /** Whether a row names its type. Otherwise a value has decided it. */
  hasType: boolean
  /** The default's text, less its backticks. */
  default: string | undefined
  /** As plain text. */
  description: string
}
