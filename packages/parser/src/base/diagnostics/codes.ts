import type { ADVICE } from './advice-wording.ts'
import type { ERRORS } from './error-wording.ts'
import type { TIPS } from './tip-wording.ts'
import type { WARNINGS } from './warning-wording.ts'

export type Severity = 'error' | 'warning'

/** `docs/diagnostics.md` has a section for each code. */
type Catalogue = typeof ERRORS & typeof WARNINGS & typeof ADVICE & typeof TIPS

export type DiagnosticCode = keyof Catalogue
export type Details<Code extends DiagnosticCode> =
  Parameters<Catalogue[Code]> extends [string, infer Given] ? Given : undefined
