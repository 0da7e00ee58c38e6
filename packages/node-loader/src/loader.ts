import type { Options } from './options.ts'

type Core = typeof import('./load.ts')

// An `import` of a built-in module makes Node build an ES wrapper of it, which costs start-up time.
const { createRequire } = process.getBuiltinModule('node:module')
const { fileURLToPath } = process.getBuiltinModule('node:url')

/** What the three shells share. The parser is loaded when the first Markdown file is. */
export class Loader {
  options: Options = {}
  #core: Core | undefined

  get core(): Core {
    this.#core ??= createRequire(import.meta.url)('./load.cjs') as Core
    return this.#core
  }

  isConfig(path: string): boolean {
    return path.endsWith('.md') && this.core.isConfig(path, this.options)
  }

  /** The path of the config that a module's URL names, if it names one. */
  configAt(url: string): string | undefined {
    const path = /^file:[^?#]*\.md(?:[?#]|$)/.test(url) ? fileURLToPath(url) : ''
    return this.isConfig(path) ? path : undefined
  }

  load<Format extends 'module' | 'commonjs'>(
    path: string,
    format: Format,
  ): { format: Format; source: string; shortCircuit: true } {
    return {
      format,
      source: this.core.load(path, format === 'module' ? 'node' : format, this.options),
      shortCircuit: true,
    }
  }
}
