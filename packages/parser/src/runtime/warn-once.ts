/**
 * Shows a warning as Node shows its own, so `--no-warnings` silences it. It does not use `process.emitWarning`, which
 * waits for the next tick, so an app that calls `process.exit` would never show it.
 */
export function emitWarningOnce(message: string): void {
  if (isNewWarning(message)) process.emit('warning', Object.assign(new Error(message), { name: 'MdConfigWarning' }))
}

/** Shows a warning on any host. */
export function logWarningOnce(message: string): void {
  if (isNewWarning(message)) console.warn(`mdconfig: ${message}`)
}

function isNewWarning(message: string): boolean {
  const globals = Object(globalThis)
  const key = Symbol.for('mdconfig.warnings')
  globals[key] ??= new Set()
  if (globals[key].has(message)) return false
  globals[key].add(message)
  return true
}
