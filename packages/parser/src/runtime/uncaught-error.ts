/**
 * Makes Node print only the list of problems for an uncaught `MdConfigError`. By default it would add a line of generated
 * code, and brackets around the list. An app that handles uncaught errors itself is left alone.
 */
export function printPlainlyIfUncaught(): void {
  const globals = Object(globalThis)
  const { process } = globals
  // An edge runtime has functions that only throw, and a worker passes its uncaught error to the parent thread.
  if (!process?.versions?.node || !process.getBuiltinModule?.('worker_threads')?.isMainThread) return
  globals[Symbol.for('mdconfig.monitor')] ??= process.on('uncaughtExceptionMonitor', (error?: Error) => {
    const isHandled = process.listenerCount('uncaughtException') || process.hasUncaughtExceptionCaptureCallback?.()
    if (isHandled || error?.name !== 'MdConfigError') return
    console.error(error.stack)
    process.exit(1)
  })
}
