import { type FileListener, withPlatformCasing } from '@mdconfig/parser/host'
import manifest from '../package.json' with { type: 'json' }

const fs = process.getBuiltinModule('node:fs')
const { dirname, join } = process.getBuiltinModule('node:path')

/** A path, with the digest of its content or with whether it is a file. */
type FileDependency = [path: string, found: string | boolean]

/** A config's module, with its warnings, and the other files that a watcher should know. */
export interface CachedModule {
  source: string
  dependencies: string[]
}

let build: string | undefined

/**
 * The place of one module in `node_modules/.cache`. Its file is a seal and then JSON. Whatever goes wrong with it, as
 * when two processes write at once, breaks the seal and is a miss.
 */
export class CacheEntry {
  readonly #file: string
  readonly #sealKey: string
  readonly #facts: FileDependency[] = []

  /** `inputs` is all that decides the module, beside files and the environment's name. `parser` is the parser's own file. */
  static of(path: string, inputs: unknown, parser: string): CacheEntry | undefined {
    const { MDCONFIG_CACHE, MDCONFIG_ENV, NODE_ENV } = withPlatformCasing(process.env)
    // Permissions change which package.json is seen, and Deno would stop to ask for them.
    if (MDCONFIG_CACHE === '0' || process.permission || process.versions.deno) return undefined
    const modules = modulesFolderOf(dirname(path))
    if (!modules) return undefined
    // An install from git changes the code, and not the version.
    build ??= [manifest.version, process.version, digest(fs.readFileSync(parser))].join()
    // Messages name files from the working folder.
    const key = JSON.stringify([path, inputs, MDCONFIG_ENV, NODE_ENV, process.cwd()], (_, value) =>
      value instanceof RegExp ? { pattern: String(value) } : value,
    )
    return new CacheEntry(join(modules, '.cache', 'mdconfig', digest(key).slice(0, 32)), build + key)
  }

  private constructor(file: string, sealKey: string) {
    this.#file = file
    this.#sealKey = sealKey
  }

  /** The module, if every fact that it was made from still holds. */
  read(): CachedModule | undefined {
    try {
      const [seal, json = ''] = fs.readFileSync(this.#file, 'utf8').split('\n')
      if (seal !== digest(this.#sealKey + json)) return undefined
      const { facts, kept }: { facts: FileDependency[]; kept: CachedModule } = JSON.parse(json)
      return facts.every(holds) ? kept : undefined
    } catch {
      return undefined
    }
  }

  /** The facts are those that the parser itself saw, so a file that is saved meanwhile makes a miss. */
  readonly onFileRead: FileListener = (path, found) => {
    this.#facts.push([path, typeof found === 'boolean' ? found : digest(found)])
  }

  write(kept: CachedModule): void {
    const json = JSON.stringify({ facts: this.#facts, kept })
    try {
      fs.mkdirSync(dirname(this.#file), { recursive: true })
      fs.rmSync(this.#file, { force: true })
      // The config may be for its owner's eyes alone.
      fs.writeFileSync(this.#file, `${digest(this.#sealKey + json)}\n${json}`, { flag: 'wx', mode: 0o600 })
    } catch {
      // A read-only disk only costs time.
    }
  }
}

function holds([path, found]: FileDependency): boolean {
  if (typeof found === 'string') return digest(fs.readFileSync(path)) === found
  return found ? fs.statSync(path).isFile() : !fs.existsSync(path)
}

/** The nearest that stands beside a `package.json`. None is ever made. */
function modulesFolderOf(folder: string): string | undefined {
  const modules = join(folder, 'node_modules')
  if (fs.existsSync(modules) && fs.existsSync(join(folder, 'package.json'))) return modules
  return dirname(folder) === folder ? undefined : modulesFolderOf(dirname(folder))
}

function digest(data: string | Uint8Array): string {
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(data).digest('hex')
}
