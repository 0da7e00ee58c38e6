import type { DIAGNOSTICS } from './table.ts'

type Table = typeof DIAGNOSTICS

export type Severity = 'error' | 'warning'

/** The stable name of a kind of diagnostic. `docs/diagnostics.md` has a section for each code. */
export type DiagnosticCode = keyof Table

/** The details that a code's message function needs. */
export type Details<Code extends DiagnosticCode> =
  Parameters<Table[Code]['message']> extends [string, infer Given] ? Given : undefined

/** The name of a lint check that some code lists. */
export type CheckName = Extract<Table[DiagnosticCode], { checks: unknown }>['checks'][number]
