import { fileURLToPath } from 'node:url'
import type { Target } from '../builder.ts'

interface Compiler {
  name?: string | undefined
  /** What all of the build's targets are, or are not. A value is `null` where they differ, or there is none. */
  platform?: Partial<Record<'web' | 'browser' | 'electron' | 'nwjs', boolean | null>>
  options?: { mode?: string; target?: unknown }
}

/** What a webpack-style loader's context says of its build. Turbopack has no `_compiler`. */
export interface TargetContext {
  mode?: string | undefined
  target?: string | undefined
  _compiler?: Compiler | undefined
  getResolve?(options: object): (folder: string, request: string) => Promise<unknown>
}

/** Next's webpack compiler for middleware and edge routes, whose platform is the web. */
const EDGE_COMPILER = 'edge-server'
/** Among the `imports` of our `package.json`, under the condition `edge-light` alone. */
const EDGE_IMPORT = '#edge-only'

export async function loaderTarget(context: TargetContext): Promise<Target> {
  const { mode, target, _compiler: compiler } = context
  const isBrowser = compiler ? mayRunInBrowser(compiler, target) : target === 'web' && !(await isEdge(context))
  // Rspack's loaders may get no mode.
  return { mode: mode ?? compiler?.options?.mode, runtime: isBrowser ? 'browser' : 'server' }
}

/** Whether any of the targets of webpack or Rspack is a browser. */
function mayRunInBrowser({ name, platform, options }: Compiler, target: string | undefined): boolean {
  if (name === EDGE_COMPILER) return false
  if (!platform) return target === 'web' || target === 'universal'
  // A child compiler says nothing, and its code may run in the build itself, as an HTML template does.
  if (Object.values(platform).every((value) => value === null)) return false
  // In a list of targets, this one leaves no trace in `platform`.
  if ([options?.target].flat().includes('universal')) return true
  const some = (value: boolean | null | undefined): boolean => value === true || value === null
  // Deno is `web` too. Electron's renderer and NW.js are no `browser`, but show pages.
  return some(platform.web) && [platform.browser, platform.electron, platform.nwjs].some(some)
}

/** Turbopack calls both the edge and the browser `web`. Only its resolver's conditions tell them apart. */
async function isEdge(context: TargetContext): Promise<boolean> {
  try {
    return Boolean(await context.getResolve?.({})(fileURLToPath(new URL('.', import.meta.url)), EDGE_IMPORT))
  } catch {
    return false
  }
}
