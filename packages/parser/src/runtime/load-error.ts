import type { BindingSite } from './bindings.ts'

/** What keeps a config from loading. No message holds a variable's value. */
export interface LoadError {
  use: BindingSite
  code: 'missing-variable' | 'bad-variable' | 'schema'
  message: string
  hint: string
}

/** An error that `instanceof MdConfigError` accepts. Its stack has no frames, since they would all be ours. */
export function createStartupError(faults: readonly LoadError[]): Error {
  const text = faults
    .map(
      ({ use, code, message, hint }) =>
        `${use.file}:${use.line}:${use.column} error ${code}: ${message}\n  hint: ${hint}`,
    )
    .join('\n')
  const diagnostics = faults.map(({ use: { file, line, column }, ...wording }) => {
    return { ...wording, severity: 'error', file, line, column, endColumn: column, excerpt: { text: '', column } }
  })
  const error = new Error(text)
  // Not enumerable, or Node would print them under an uncaught error.
  for (const [name, value] of Object.entries({ name: 'MdConfigError', stack: `MdConfigError: ${text}`, diagnostics }))
    Object.defineProperty(error, name, { value, writable: true, configurable: true })
  return error
}
