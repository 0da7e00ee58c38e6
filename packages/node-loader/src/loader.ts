import type { Options } from './options.ts'

type Core = typeof import('./load.ts')

// An `import` of a built-in module makes Node build an ES wrapper of it, which costs start-up time.
const { createRequire } = process.getBuiltinModule('node:module')
const { fileURLToPath } = process.getBuiltinModule('node:url')

const MARKDOWN_URL = /^file:[^?#]*\.md(?:[?#]|$)/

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

  /** The path of the config that a module's URL names, if it names one. A `type` such as `text` asks for the file itself. */
  configAt(url: string, type = 'json'): string | undefined {
    const path = type === 'json' && MARKDOWN_URL.test(url) ? fileURLToPath(url) : ''
    return this.isConfig(path) ? path : undefined
  }

  /** Adds our naming rule to Node's refusal of a Markdown file that is no config. */
  explain(thrown: unknown, url: string): unknown {
    const error = thrown as NodeJS.ErrnoException | undefined
    if (error?.code !== 'ERR_UNKNOWN_FILE_EXTENSION' || !MARKDOWN_URL.test(url) || this.configAt(url)) return thrown
    const { message, stack = '' } = error
    const rule = this.core.namingRule(fileURLToPath(url))
    // The hook may be in the chain twice.
    if (message.includes(rule)) return error
    const longer = `${message}\n${rule}`
    return Object.assign(error, { message: longer, stack: stack.replace(message, () => longer) })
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
