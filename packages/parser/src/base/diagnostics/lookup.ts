import type { DiagnosticCode } from './codes.ts'
import type { Message } from './message.ts'
import { DIAGNOSTICS, type Level } from './table.ts'

/** Builds the message and the general hint of a diagnostic. `text` is the reported text. */
export function buildMessage(code: DiagnosticCode, text: string, details: unknown): Message {
  // `Reporter.report` has already checked the type of the details against the code.
  const build = DIAGNOSTICS[code].message as (text: string, details: unknown) => Message
  return build(text, details)
}

/** Returns the codes of the given levels, level by level and in the order of the table. */
export function codesOf(...levels: Level[]): DiagnosticCode[] {
  const codes = Object.keys(DIAGNOSTICS) as DiagnosticCode[]
  return levels.flatMap((level) => codes.filter((code) => levelOf(code) === level))
}

export function levelOf(code: DiagnosticCode): Level {
  return DIAGNOSTICS[code].level
}
