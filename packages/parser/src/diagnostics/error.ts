import { type Diagnostic, isError } from './diagnostic.ts'
import { formatDiagnostics, formatHeadline } from './format.ts'

/** A message stays readable however many errors there are. `diagnostics` has them all. */
const SHOWN_ERRORS = 20

/** A config has errors. */
export class MdConfigError extends Error {
  /** The errors and warnings, in the order of the file. */
  declare readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    super(listErrors(diagnostics, (errors) => errors.map(withHint).join('\n')))
    // Not enumerable, or Node would print every record under an uncaught error.
    Object.defineProperty(this, 'diagnostics', { value: diagnostics })
  }

  override get name(): string {
    return 'MdConfigError'
  }

  /** Goes by shape, since the Node hook has its own copy of this class and may run on another thread. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Object && 'diagnostics' in value && 'name' in value && value.name === 'MdConfigError'
  }
}

/** The errors among the diagnostics, with frames, as a host shows them. */
export function formatErrors(diagnostics: readonly Diagnostic[]): string {
  return listErrors(diagnostics, formatDiagnostics)
}

function listErrors(diagnostics: readonly Diagnostic[], format: (errors: Diagnostic[]) => string): string {
  const errors = diagnostics.filter(isError)
  const rest = errors.length - SHOWN_ERRORS
  return (
    format(errors.slice(0, SHOWN_ERRORS)) + (rest > 0 ? `\n… and ${rest} more; "mdconfig check" lists them all` : '')
  )
}

function withHint(diagnostic: Diagnostic): string {
  return formatHeadline(diagnostic) + (diagnostic.hint ? `\n  hint: ${diagnostic.hint}` : '')
}
