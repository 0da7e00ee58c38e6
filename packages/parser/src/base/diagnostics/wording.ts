import { ADVICE } from './advice-wording.ts'
import type { DiagnosticCode } from './codes.ts'
import { ERRORS, type Message } from './error-wording.ts'
import { TIPS } from './tip-wording.ts'
import { WARNINGS } from './warning-wording.ts'

const WORDING = { ...ERRORS, ...WARNINGS, ...ADVICE, ...TIPS }
const KINDS: Record<'error' | 'warning' | 'advice' | 'tip', object> = {
  error: ERRORS,
  warning: WARNINGS,
  advice: ADVICE,
  tip: TIPS,
}

/** The message, and the hint for a diagnostic that has no fix. `text` is the offending text. */
export function wordingOf(code: DiagnosticCode, text: string, details: unknown): Message {
  return (WORDING[code] as (text: string, details: unknown) => Message)(text, details)
}

export function codesOf(...kinds: (keyof typeof KINDS)[]): DiagnosticCode[] {
  return kinds.flatMap((kind) => Object.keys(KINDS[kind]) as DiagnosticCode[])
}

/** Advice is a warning that `strict=true` leaves a warning, and a tip one that `strict=all` leaves too. */
export function levelOf(code: DiagnosticCode): keyof typeof KINDS {
  return code in ERRORS ? 'error' : code in WARNINGS ? 'warning' : code in ADVICE ? 'advice' : 'tip'
}
