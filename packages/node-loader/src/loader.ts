import { CacheEntry } from './cache.ts'
import type { Options } from './options.ts'
import { reportToWatcher } from './watcher.ts'

type Core = typeof import('./load.ts')
type Format = 'module' | 'commonjs'

// An `import` of a built-in module makes Node build an ES wrapper of it, which costs start-up time.
const { createRequire } = process.getBuiltinModule('node:module')
const { fileURLToPath } = process.getBuiltinModule('node:url')

const CORE = fileURLToPath(new URL('load.cjs', import.meta.url))
const MARKDOWN_URL = /^file:[^?#]*\.md(?:[?#]|$)/

/** Gives the source of a config's module, or throws its errors. */
type Load = () => string

/** The code that the three hooks share. It loads the parser only for a Markdown file that is not in the cache. */
export class Loader {
  options: Options = {}
  #core: Core | undefined
  #root: string | undefined

  get core(): Core {
    this.#core ??= createRequire(import.meta.url)(CORE) as Core
    return this.#core
  }

  /** Returns a function that loads the file, if it is a config. */
  find(path: string, format: Format): Load | undefined {
    if (!path.endsWith('.md')) return undefined
    const { options } = this
    // A later `chdir` does not move the app. Which package is the app matters only to options that a program gave.
    this.#root ??= process.cwd()
    const app = {
      options,
      root: this.#root,
      appFolders: Object.keys(options).length > 0 ? process.argv.slice(1, 2) : [],
    }
    const entry = CacheEntry.of(path, [app, format], CORE)
    const cached = entry?.read()
    if (cached) return () => reportToWatcher([path, ...cached.dependencies]) + cached.source
    const compile = this.core.open(path, format === 'module' ? 'node' : format, {
      ...app,
      onFileRead: entry?.onFileRead,
    })
    if (!compile) return undefined
    return () => {
      const { source, dependencies, isCacheable, error } = compile()
      const watchStatement = reportToWatcher([path, ...dependencies])
      if (error) throw error
      if (isCacheable) entry?.write({ source, dependencies })
      return watchStatement + source
    }
  }

  /** Does what `find` does, for a module's URL. A `type` such as `text` asks for the file itself. */
  findAt(url: string, format: Format, type = 'json'): Load | undefined {
    return type === 'json' && MARKDOWN_URL.test(url) ? this.find(fileURLToPath(url), format) : undefined
  }

  /** Adds our naming rule to Node's error for a Markdown file that is not a config. */
  explain(thrown: unknown, url: string): unknown {
    const error = thrown as NodeJS.ErrnoException | undefined
    if (error?.code !== 'ERR_UNKNOWN_FILE_EXTENSION' || !MARKDOWN_URL.test(url) || this.findAt(url, 'module'))
      return thrown
    const { message, stack = '' } = error
    const rule = this.core.namingRule(fileURLToPath(url))
    // The hook may be in the chain twice.
    if (message.includes(rule)) return error
    const longer = `${message}\n${rule}`
    return Object.assign(error, { message: longer, stack: stack.replace(message, () => longer) })
  }
}
