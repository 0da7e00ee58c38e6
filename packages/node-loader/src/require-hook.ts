import type { Loader } from './loader.ts'

type CompilableModule = NodeJS.Module & { _compile(source: string, path: string): void }

/** Lets `require()` load configs, which `module.register` does not cover. */
export function installRequireHook(loader: Loader): void {
  const { extensions } = process.getBuiltinModule('node:module').createRequire(import.meta.url)
  const previous = extensions['.md']
  const value = (module: CompilableModule, path: string): void => {
    const source = loader.find(path, 'commonjs')
    if (source) {
      module._compile(source(), path)
      return
    }
    const otherHook = extensions['.md'] === value ? previous : extensions['.md']
    const load = otherHook ?? extensions['.js']
    load(module, path)
  }
  // The longer extension still wins if the app hooks ".md" later. They are not enumerable, because otherwise
  // `require("./app")` would find "app.md".
  for (const extension of ['.md', '.config.md']) {
    Object.defineProperty(extensions, extension, { value, writable: true, configurable: true, enumerable: false })
  }
}
