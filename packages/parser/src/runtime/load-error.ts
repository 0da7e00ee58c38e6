import type { BindingSite } from './bindings.ts'

/** One reason why a config cannot be loaded. Neither its message nor its hint contains a variable's value. */
export interface LoadError {
  site: BindingSite
  code: 'missing-variable' | 'bad-variable' | 'schema'
  message: string
  hint: string
}

/** Returns an error that `instanceof MdConfigError` accepts. Its stack has no frames, since they would all be ours. */
export function createStartupError(errors: readonly LoadError[]): Error {
  const diagnostics = errors.map(({ site, ...text }) => {
    const { file, line, column } = site
    return { ...text, severity: 'error', file, line, column, endColumn: column, excerpt: { text: '', column } }
  })
  const message = diagnostics
    .map((item) => `${item.file}:${item.line}:${item.column} error ${item.code}: ${item.message}\n  hint: ${item.hint}`)
    .join('\n')

  const error = new Error(message)
  const properties = { name: 'MdConfigError', stack: `MdConfigError: ${message}`, diagnostics }
  // These are not enumerable, because Node would print them under an uncaught error.
  for (const [name, value] of Object.entries(properties)) {
    Object.defineProperty(error, name, { value, writable: true, configurable: true })
  }
  return error
}
