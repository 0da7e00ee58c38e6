import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, extname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import { decode } from '../../base/source/decode.ts'
import { displayPath, isInstalled } from '../files/paths.ts'
import { createRequire } from '../files/require-lazily.ts'
import { importMetaOf } from './import-meta.ts'
import { addManifest, type Condition, resolveModule } from './resolve-module.ts'
import { type Import, jitiAt, rewriteModule } from './rewrite-module.ts'

/** Matches a package specifier such as `zod`, but not `./a.js`, `#a`, `file:///a.js` or `C:/a.js`. */
const BARE_NAME = /^(?![./#]|file:|[a-z]:[\\/])/i
/**
 * Matches the error codes of Node's loader, such as `ERR_REQUIRE_ESM`. Node 22 throws the last one on the hook's thread
 * when an ES module imports another.
 */
const LOADER_CODE =
  /^(?:(?:ERR_)?MODULE_NOT_FOUND$|ERR_(?:REQUIRE_|UNSUPPORTED_|IMPORT_A|UNKNOWN_FILE_|INVALID_TYPESCRIPT|INTERNAL_ASSERTION|METHOD_NOT_IMPLEMENTED))/
/** The names that CommonJS, and the rewriting of an ES module, expect. */
const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', 'jitiImport', 'mdconfigMeta']

/** Whether this Node cannot `require()` a module, as opposed to the module failing as it runs. */
export function isUnsupportedByNode(thrown: unknown): boolean {
  if (!(thrown instanceof Error)) return false
  const firstFrame = /^\s+at .*/m.exec(thrown.stack ?? '')?.[0] ?? ''
  const isSyntax = thrown.name === 'SyntaxError' && firstFrame.includes('node:')
  return isSyntax || LOADER_CODE.test((thrown as NodeJS.ErrnoException).code ?? '')
}

/**
 * Runs a project's modules as they are on disk now, and notes each file. Node's own cache would give an old copy, and
 * so would jiti's loader for JSON and CommonJS; jiti only resolves and rewrites here. Installed packages go to Node.
 */
export class ModuleRunner {
  readonly #modules = new Map<string, { exports: unknown }>()
  /** The exports of the modules that have not finished, which a cycle may see incomplete. */
  readonly #running = new Set<unknown>()
  /** For each module's exports, the names that it re-exports from a module that lacks them. These may be types. */
  readonly #missingReexports = new Map<unknown, string[]>()
  readonly #files: Set<string>
  readonly #importMarkdown: (path: string) => unknown
  /** Gets the `package.json` of each installed package that is loaded. A cache needs these, but a watcher does not. */
  readonly #manifests: Set<string> | undefined

  constructor(files: Set<string>, importMarkdown: (path: string) => unknown, manifests?: Set<string>) {
    this.#manifests = manifests
    this.#files = files
    this.#importMarkdown = importMarkdown
  }

  /** The exports of a module, which runs once. */
  run(file: string): unknown {
    const known = this.#modules.get(file)
    if (known) return known.exports
    const module: { exports: unknown } = { exports: {} }
    this.#modules.set(file, module)
    this.#files.add(file)
    const extension = extname(file)
    if (extension === '.md') module.exports = this.#importMarkdown(file)
    else if (extension === '.json') module.exports = JSON.parse(decode(readFileSync(file)).text)
    else if (extension === '.node') module.exports = createRequire(file)(file)
    else this.#evaluate(file, module)
    return module.exports
  }

  #evaluate(file: string, module: { exports: unknown }): void {
    const { code, imports } = rewriteModule(readFileSync(file, 'utf8'), file)
    const { exports } = module
    const plainRequire = this.#requireAt(file)
    const require = (name: string): unknown => {
      const statement = imports.get(name)
      return statement ? this.#import(statement, file, exports) : plainRequire(name)
    }
    const dynamicImport = async (name: string): Promise<unknown> => this.#load(name, file, 'import')
    const meta = importMetaOf(file, jitiAt(file).esmResolve)
    const values = [exports, Object.assign(require, plainRequire), module, file, dirname(file), dynamicImport, meta]
    this.#running.add(exports)
    compileFunction(code, PARAMETERS, { filename: file }).apply(exports, values)
    this.#running.delete(exports)
    // This is how jiti reports a syntax error.
    const syntaxError = (module.exports as { __JITI_ERROR__?: { line: number; message: string } } | null)
      ?.__JITI_ERROR__
    if (syntaxError) throw new SyntaxError(`${file}:${syntaxError.line}: ${syntaxError.message}`)
  }

  #import({ specifier, bindings }: Import, file: string, ownExports: unknown): unknown {
    const exports = this.#load(specifier, file, file.endsWith('.cts') ? 'require' : 'import')
    if (this.#running.has(exports)) return exports
    for (const { name, line, reexportedAs } of bindings) {
      if (hasExport(exports, name) && !this.#missingReexports.get(exports)?.includes(name)) continue
      if (reexportedAs) {
        const known = this.#missingReexports.get(ownExports) ?? []
        this.#missingReexports.set(ownExports, [...known, ...reexportedAs])
      } else if (!isInstalled(file)) {
        throw new Error(`${displayPath(file)}:${line} imports "${name}", which ${specifier} does not export`)
      }
    }
    return exports
  }

  #requireAt(location: string | URL): (name: string) => unknown {
    const file = String(location).startsWith('file:') ? fileURLToPath(location) : String(location)
    const require = (name: string): unknown => this.#load(name, file, 'require')
    return Object.assign(require, { resolve: createRequire(file).resolve, cache: {} })
  }

  #load(name: string, file: string, condition: Condition): unknown {
    const native = createRequire(file)
    if (name === 'module' || name === 'node:module') {
      return { ...native(name), createRequire: (from: string | URL) => this.#requireAt(from) }
    }
    if (isBuiltin(name)) return native(name)
    const isRelativeFile = name.startsWith('.') && extname(name) !== ''
    if (isRelativeFile && !jitiAt(file).esmResolve(name, { try: true })) {
      // A missing file is watched too, so that creating it triggers a rebuild.
      this.#files.add(resolve(dirname(file), name))
    }
    const found = resolveModule(name, file, condition, this.#files)
    if (!BARE_NAME.test(name) || !isInstalled(found) || found.endsWith('.md')) return this.run(found)
    if (this.#manifests) addManifest(name, file, this.#manifests)
    try {
      return native(found)
    } catch (thrown) {
      if (isUnsupportedByNode(thrown)) return this.run(found)
      throw thrown
    }
  }
}

/** A module that is not an ES module always has a default export, which is its whole `exports` object. */
function hasExport(exports: unknown, name: string): boolean {
  const all: { __esModule?: unknown } = Object(exports)
  return name in all || (name === 'default' && !all.__esModule)
}
