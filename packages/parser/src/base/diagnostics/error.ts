import { type Diagnostic, isError } from './diagnostic.ts'
import { formatDiagnostics, formatHeadline } from './format.ts'

/** A message stays readable however many errors there are. `diagnostics` has them all. */
const SHOWN_ERRORS = 20
const SHOWN_VARIABLES = 1000

/** Such errors are for whoever starts the program, who needs all of them and none of our stack. */
function isForOperator({ code }: Diagnostic): boolean {
  return code === 'missing-variable' || code === 'bad-variable'
}

/** A config has errors. */
export class MdConfigError extends Error {
  /** The errors and warnings, in the order of the file. */
  declare readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    super(listErrors(diagnostics, (errors) => errors.map(withHint).join('\n')))
    // Not enumerable, or Node would print every record under an uncaught error.
    Object.defineProperty(this, 'diagnostics', { value: diagnostics })
    if (diagnostics.some(isForOperator)) this.stack = `${this.name}: ${this.message}`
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
  const shown = errors.filter((error, index) => index < (isForOperator(error) ? SHOWN_VARIABLES : SHOWN_ERRORS))
  const rest = errors.length - shown.length
  return format(shown) + (rest > 0 ? `\n… and ${rest} more; "mdconfig check" lists them all` : '')
}

function withHint(diagnostic: Diagnostic): string {
  return formatHeadline(diagnostic) + (diagnostic.hint ? `\n  hint: ${diagnostic.hint}` : '')
}
