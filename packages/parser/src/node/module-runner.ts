import { readFileSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { dirname, extname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import { decode } from '../source/decode.ts'
import { onDemand } from './on-demand.ts'
import { isInstalled } from './paths.ts'

const BARE_NAME = /^(?![./#]|file:|[a-z]:[\\/])/i
const TYPESCRIPT = /\.[cm]?tsx?$/
const MODULE_SYNTAX = /\b(?:import|export)\b/
const LOADER_CODE =
  /^(?:(?:ERR_)?MODULE_NOT_FOUND$|ERR_(?:REQUIRE_|UNSUPPORTED_|IMPORT_A|UNKNOWN_FILE_|INVALID_TYPESCRIPT|INTERNAL_ASSERTION))/
/** The names that CommonJS, and jiti's rewriting of an ES module, expect. */
const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', 'jitiImport', 'jitiESMResolve']

/** Whether this Node cannot `require()` a module, as opposed to the module failing as it runs. */
export function isBeyondNode(thrown: unknown): boolean {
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
  readonly #files: Set<string>
  readonly #importMarkdown: (path: string) => unknown

  constructor(files: Set<string>, importMarkdown: (path: string) => unknown) {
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
    const jiti = jitiAt(file)
    const source = readFileSync(file, 'utf8')
    const ts = TYPESCRIPT.test(file)
    const code = ts || MODULE_SYNTAX.test(source) ? jiti.transform({ source, filename: file, ts }) : source
    const require = this.#requireAt(file)
    const importLater = async (name: string): Promise<unknown> => require(name)
    const values = [module.exports, require, module, file, dirname(file), importLater, jiti.esmResolve]
    compileFunction(code, PARAMETERS, { filename: file }).apply(module.exports, values)
    // This is how jiti reports a syntax error.
    const fault = (module.exports as { __JITI_ERROR__?: { line: number; message: string } } | null)?.__JITI_ERROR__
    if (fault) throw new SyntaxError(`${file}:${fault.line}: ${fault.message}`)
  }

  #requireAt(place: string | URL): (name: string) => unknown {
    const file = String(place).startsWith('file:') ? fileURLToPath(place) : String(place)
    const native = createRequire(file)
    const require = (name: string): unknown => {
      if (name === 'module' || name === 'node:module')
        return { ...native(name), createRequire: (from: string | URL) => this.#requireAt(from) }
      if (isBuiltin(name)) return native(name)
      // A file that is missing now is watched too, so that adding it rebuilds.
      if (name.startsWith('.') && extname(name) && !jitiAt(file).esmResolve(name, { try: true }))
        this.#files.add(resolve(dirname(file), name))
      const found = resolve(jitiAt(file).resolve(name))
      if (!BARE_NAME.test(name) || !isInstalled(found) || found.endsWith('.md')) return this.run(found)
      try {
        return native(found)
      } catch (thrown) {
        if (isBeyondNode(thrown)) return this.run(found)
        throw thrown
      }
    }
    return Object.assign(require, { resolve: native.resolve, cache: {} })
  }
}

function jitiAt(file: string) {
  return onDemand('jiti').createJiti(file, { fsCache: false, moduleCache: false, interopDefault: true })
}
