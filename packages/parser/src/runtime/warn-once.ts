/**
 * Shows a config's warnings on the app's thread, whichever thread the Node hook is on. `process.emitWarning` would wait
 * a tick, which an app that calls `process.exit` never gives it.
 */
export function warnOnce(message: string): void {
  const shared = globalThis as unknown as Record<symbol, Set<string> | undefined>
  const key = Symbol.for('mdconfig.warnings')
  const shown = shared[key] ?? new Set<string>()
  if (!shown.has(message)) process.emit('warning', Object.assign(new Error(message), { name: 'MdConfigWarning' }))
  shared[key] = shown.add(message)
}
