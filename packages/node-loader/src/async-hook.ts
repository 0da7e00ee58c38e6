// The target of `module.register`. It runs on Node's hook thread.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import { Loader } from './loader.ts'
import type { Options } from './options.ts'

const loader = new Loader()
const REQUIRED = '?mdconfig-require'

export const initialize: InitializeHook<Options> = (options) => {
  loader.options = options
}

/**
 * In CommonJS that another hook has compiled, as tsx does for a `.cts` file, `require()` arrives here with a full URL
 * and accepts only CommonJS.
 */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  const isFromCommonJs = /\.c[jt]s(?:\?|$)/.test(context.parentURL ?? '')
  if (isFromCommonJs && specifier.endsWith('.md') && loader.findAt(specifier, 'commonjs')) {
    return { url: specifier + REQUIRED, shortCircuit: true }
  }
  return nextResolve(specifier, context)
}

export const load: LoadHook = async (url, context, nextLoad) => {
  const format = url.endsWith(REQUIRED) ? 'commonjs' : 'module'
  const source = loader.findAt(url, format, context.importAttributes?.type)
  if (!source) {
    try {
      return await nextLoad(url, context)
    } catch (thrown) {
      throw loader.explain(thrown, url)
    }
  }
  // `tsx watch` watches only what passes its own hook. Node cannot load ".md", so the call is expected to fail.
  await Promise.resolve(nextLoad(url, context)).catch(() => {})
  return { format, source: source(), shortCircuit: true }
}
