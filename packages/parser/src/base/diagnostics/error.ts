import { type Diagnostic, isError } from './diagnostic.ts'
import { formatDiagnostics, formatHeadline } from './format.ts'
import { withVerifiedFixes } from './lazy-fixes.ts'

/** These limits keep the message readable. The `diagnostics` property still has every error. */
const SHOWN_ERRORS = 20
const SHOWN_VARIABLES = 1000

/** Errors in variables are for the person who starts the program, who needs all of them and no stack trace. */
function isForOperator({ code }: Diagnostic): boolean {
  return code === 'missing-variable' || code === 'bad-variable'
}

/**
 * The error that is thrown when a config has errors.
 *
 * @example
 * try {
 *   parse('- port: 80\n- port: 81')
 * } catch (error) {
 *   if (error instanceof MdConfigError) console.error(formatDiagnostics(error.diagnostics))
 * }
 */
export class MdConfigError extends Error {
  /** The errors and warnings, in the order of the file. */
  declare readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    super(listErrors(diagnostics, (errors) => errors.map(formatWithHint).join('\n')))
    // The property is not enumerable, because Node would print every diagnostic under an uncaught error.
    Object.defineProperty(this, 'diagnostics', { value: withVerifiedFixes(diagnostics) })
    if (diagnostics.some(isForOperator)) this.stack = `${this.name}: ${this.message}`
  }

  override get name(): string {
    return 'MdConfigError'
  }

  /** This checks the shape, since the Node hook has its own copy of this class and may run on another thread. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Object && 'diagnostics' in value && 'name' in value && value.name === 'MdConfigError'
  }
}

/** Formats only the errors, with code frames, as a host shows them. */
export function formatErrors(diagnostics: readonly Diagnostic[]): string {
  return listErrors(diagnostics, formatDiagnostics)
}

function listErrors(diagnostics: readonly Diagnostic[], format: (errors: Diagnostic[]) => string): string {
  const errors = diagnostics.filter(isError)
  const shown = errors.filter((error, index) => index < (isForOperator(error) ? SHOWN_VARIABLES : SHOWN_ERRORS))
  const omitted = errors.length - shown.length
  if (omitted === 0) return format(shown)
  return `${format(shown)}\n… and ${omitted} more; "mdconfig check" lists them all`
}

function formatWithHint(diagnostic: Diagnostic): string {
  return formatHeadline(diagnostic) + (diagnostic.hint ? `\n  hint: ${diagnostic.hint}` : '')
}
