import type { Loader } from './loader.ts'

type Context = { conditions: Iterable<string>; importAttributes?: { type?: string } }
type LoadHook = (url: string, context: Context, nextLoad: (url: string, context: Context) => unknown) => unknown

/** In-thread hooks exist from 22.15, but until these versions they break CommonJS beside other loaders. */
export function hasReliableSyncHooks(version: string): boolean {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number)
  const isAtLeast = (wantedMinor: number, wantedPatch: number): boolean =>
    minor > wantedMinor || (minor === wantedMinor && patch >= wantedPatch)
  if (major === 22) return isAtLeast(22, 3)
  if (major === 24) return isAtLeast(11, 1)
  if (major === 25) return isAtLeast(1, 0)
  return major > 25
}

/** Serves `import` and `require()` alike. */
export function installSyncHook(loader: Loader): void {
  const { registerHooks } = process.getBuiltinModule('node:module') as unknown as {
    registerHooks(hooks: { load: LoadHook }): void
  }
  registerHooks({
    load(url, context, nextLoad) {
      if (!url.includes('.md')) return nextLoad(url, context)
      const needsCommonJs = process.features.require_module === false && [...context.conditions].includes('require')
      const format = needsCommonJs ? 'commonjs' : 'module'
      const source = loader.findAt(url, format, context.importAttributes?.type)
      if (!source) {
        try {
          return nextLoad(url, context)
        } catch (thrown) {
          throw loader.explain(thrown, url)
        }
      }
      try {
        // `tsx watch` watches only what passes its own hook.
        if (process.execArgv.some((arg) => arg.includes('tsx'))) nextLoad(url, context)
      } catch {
        // Node cannot load ".md", so the call is expected to fail.
      }
      return { format, source: source(), shortCircuit: true }
    },
  })
}
