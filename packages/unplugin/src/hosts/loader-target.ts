import { fileURLToPath } from 'node:url'
import type { Target } from '../builder.ts'

interface Compiler {
  name?: string | undefined
  /** Each flag is true or false if all of the build's targets agree, and `null` if they differ or there is no target. */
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
/** This entry in the `imports` of our `package.json` resolves only under the `edge-light` condition. */
const EDGE_IMPORT = '#edge-only'

export async function loaderTarget(context: TargetContext): Promise<Target> {
  // Rspack's loaders may get no mode.
  const mode = context.mode ?? context._compiler?.options?.mode
  // The default target of webpack is the web. Turbopack, and a compiler that a framework names `client`, leave no doubt.
  const mayBeServer = context._compiler !== undefined && context._compiler.name !== 'client'
  return { mode, runtime: (await isBrowserBuild(context)) ? 'browser' : 'server', mayBeServer }
}

async function isBrowserBuild(context: TargetContext): Promise<boolean> {
  if (context._compiler) return mayRunInBrowser(context._compiler, context.target)
  if (context.target !== 'web') return false
  return !(await isEdge(context))
}

/** Whether any of the targets of webpack or Rspack is a browser. */
function mayRunInBrowser({ name, platform, options }: Compiler, target: string | undefined): boolean {
  if (name === EDGE_COMPILER) return false
  if (!platform) return target === 'web' || target === 'universal'
  // A child compiler has no platform, and its code may run in the build itself, as an HTML template does.
  if (Object.values(platform).every((value) => value === null)) return false
  // When `universal` is in a list of targets, `platform` does not reflect it.
  if ([options?.target].flat().includes('universal')) return true
  // Deno is `web` too. Electron's renderer and NW.js are not `browser`, but they show pages.
  return (
    holdsForSomeTarget(platform.web) && [platform.browser, platform.electron, platform.nwjs].some(holdsForSomeTarget)
  )
}

function holdsForSomeTarget(flag: boolean | null | undefined): boolean {
  return flag === true || flag === null
}

/** Turbopack calls both the edge and the browser `web`. Only its resolver's conditions tell them apart. */
async function isEdge(context: TargetContext): Promise<boolean> {
  try {
    return Boolean(await context.getResolve?.({})(fileURLToPath(new URL('.', import.meta.url)), EDGE_IMPORT))
  } catch {
    return false
  }
}
