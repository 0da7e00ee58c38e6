// The target of `module.register`. It runs on Node's hook thread.
import type { InitializeHook, LoadHook } from 'node:module'
import { Loader } from './loader.ts'
import type { Options } from './options.ts'

const loader = new Loader()

export const initialize: InitializeHook<Options> = (options) => {
  loader.options = options
}

export const load: LoadHook = async (url, context, nextLoad) => {
  const path = loader.configAt(url)
  if (path === undefined) return nextLoad(url, context)
  // `tsx watch` watches only what passes its own hook. Node knows no ".md", so this fails, as expected.
  await Promise.resolve(nextLoad(url, context)).catch(() => {})
  return loader.load(path, 'module')
}
