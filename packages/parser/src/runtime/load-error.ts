import type { Position, Site } from './bindings.ts'
import { printPlainlyIfUncaught } from './uncaught-error.ts'

/** One reason why a config cannot be loaded. Neither its message nor its hint contains a variable's value. */
export interface LoadError<Where extends Position = Site> {
  site: Where
  code: 'missing-variable' | 'bad-variable' | 'schema' | 'bad-layer'
  message: string
  hint: string
}

/** Returns the error that lists everything which keeps a config from loading. */
export function createStartupError(errors: readonly LoadError<Position>[]): Error {
  const diagnostics = errors.map(({ site, ...text }) => {
    const { file, line, column } = site
    return { ...text, severity: 'error', file, line, column, endColumn: column, excerpt: { text: '', column } }
  })
  const message = diagnostics
    .map((item) => `${item.file}:${item.line}:${item.column} error ${item.code}: ${item.message}\n  hint: ${item.hint}`)
    .join('\n')
  return createConfigError(message, diagnostics, `MdConfigError: ${message}`)
}

/** Returns an error that `instanceof MdConfigError` accepts. Its `stack` has no frames, since they would all be ours. */
export function createConfigError(message: string, diagnostics: readonly object[], stack: string): Error {
  printPlainlyIfUncaught()
  const error = new Error(message)
  // These are not enumerable, because Node would print them under an uncaught error.
  for (const [name, value] of Object.entries({ name: 'MdConfigError', stack, diagnostics })) {
    Object.defineProperty(error, name, { value, writable: true, configurable: true })
  }
  return error
}
