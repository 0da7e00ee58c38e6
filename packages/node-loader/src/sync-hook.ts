import type { Loader } from './loader.ts'

type Context = { format?: string | undefined; importAttributes?: object }
type LoadHook = (url: string, context: Context, nextLoad: (url: string, context: Context) => unknown) => unknown

/** In-thread hooks exist from 22.15, but until these versions they break CommonJS beside other loaders. */
export function hasSoundSyncHooks(version: string): boolean {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number)
  const isAtLeast = (wantedMinor: number, wantedPatch: number): boolean =>
    minor > wantedMinor || (minor === wantedMinor && patch >= wantedPatch)
  return (
    major > 25 ||
    (major === 25 && isAtLeast(1, 0)) ||
    (major === 24 && isAtLeast(11, 1)) ||
    (major === 22 && isAtLeast(22, 3))
  )
}

/** Serves `import` and `require()` alike. */
export function installSyncHook(loader: Loader): void {
  const { registerHooks } = process.getBuiltinModule('node:module') as unknown as {
    registerHooks(hooks: { load: LoadHook }): void
  }
  registerHooks({
    load(url, context, nextLoad) {
      const path = loader.configAt(url)
      if (path === undefined) return nextLoad(url, context)
      if (!process.execArgv.some((arg) => arg.includes('tsx'))) return loader.load(path, 'module')
      try {
        // `tsx watch` watches only what passes its own hook.
        nextLoad(url, context)
      } catch {
        // Node knows no ".md", as expected.
      }
      try {
        return loader.load(path, 'module')
      } catch (thrown) {
        delayCrash()
        throw thrown
      }
    },
  })
}

/** tsx names its files to the watcher over a socket, which a process that fails as it starts has not opened yet. */
function delayCrash(): void {
  if (process.listenerCount('uncaughtException') > 0) return
  const rethrowLater = (error: Error): void => void setTimeout(() => Promise.reject(error), 200)
  process.once('uncaughtException', rethrowLater)
  setTimeout(() => process.off('uncaughtException', rethrowLater), 100).unref()
}
