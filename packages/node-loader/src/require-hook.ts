import type { Loader } from './loader.ts'

type CompilableModule = NodeJS.Module & { _compile(source: string, path: string): void }

/** `module.register` does not reach `require()`. */
export function installRequireHook(loader: Loader): void {
  const { extensions } = process.getBuiltinModule('node:module').createRequire(import.meta.url)
  const previous = extensions['.md']
  const value = (module: CompilableModule, path: string): void => {
    const source = loader.find(path, 'commonjs')
    if (source) module._compile(source(), path)
    else ((extensions['.md'] === value ? previous : extensions['.md']) ?? extensions['.js'])(module, path)
  }
  // The longer one still wins if the app hooks ".md" later. Not enumerable, or `require("./app")` would find "app.md".
  for (const extension of ['.md', '.config.md']) {
    Object.defineProperty(extensions, extension, { value, writable: true, configurable: true, enumerable: false })
  }
}
