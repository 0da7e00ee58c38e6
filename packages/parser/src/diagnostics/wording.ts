import { ADVICE } from './advice-wording.ts'
import type { DiagnosticCode } from './catalogue.ts'
import { ERRORS, type Wording } from './error-wording.ts'
import { WARNINGS } from './warning-wording.ts'

const WORDING = { ...ERRORS, ...WARNINGS, ...ADVICE }

/** The message, and the hint for a diagnostic that has no fix. `text` is the offending text. */
export function wordingOf(code: DiagnosticCode, text: string, details: unknown): Wording {
  return (WORDING[code] as (text: string, details: unknown) => Wording)(text, details)
}

export function codesOf(kind: 'error' | 'warning' | 'advice'): DiagnosticCode[] {
  return Object.keys({ error: ERRORS, warning: WARNINGS, advice: ADVICE }[kind]) as DiagnosticCode[]
}

/** Advice is a warning that `strict=true` leaves a warning. */
export function kindOf(code: DiagnosticCode): 'error' | 'warning' | 'advice' {
  return code in ERRORS ? 'error' : code in WARNINGS ? 'warning' : 'advice'
}
