/**
 * Shows a warning on the app's thread, unless it has been shown before. It does not use `process.emitWarning`, which
 * waits for the next tick, so an app that calls `process.exit` would never show it.
 */
export function warnOnce(message: string): void {
  const globals = globalThis as unknown as Record<symbol, Set<string> | undefined>
  const key = Symbol.for('mdconfig.warnings')
  const shown = globals[key] ?? new Set<string>()
  if (shown.has(message)) return
  globals[key] = shown.add(message)
  process.emit('warning', Object.assign(new Error(message), { name: 'MdConfigWarning' }))
}
