import { type FileListener, withPlatformCasing } from '@mdconfig/parser/host'
import manifest from '../package.json' with { type: 'json' }
import { digest } from './digest.ts'

const fs = process.getBuiltinModule('node:fs')
const { dirname, join } = process.getBuiltinModule('node:path')

const DAY = 24 * 60 * 60 * 1000
const MAX_UNUSED_TIME = 30 * DAY

/** A path, with either the digest of its content or whether it exists. */
type FileDependency = [path: string, found: string | boolean]

/** A config's module, with its warnings, and the other files that a watcher should know. */
export interface CachedModule {
  source: string
  dependencies: string[]
}

let buildId: string | undefined

/**
 * One module's entry in `node_modules/.cache`. The file contains a checksum and then JSON. If anything damages it, as when
 * two processes write at once, the checksum does not match and the entry is a cache miss. Its modification time says
 * when it was last used, to within a day.
 */
export class CacheEntry {
  readonly #file: string
  readonly #checksumKey: string
  readonly #files: FileDependency[] = []

  /** `inputs` is everything that affects the module, apart from files. `parser` is the parser's path. */
  static of(path: string, inputs: unknown, parser: string): CacheEntry | undefined {
    const { MDCONFIG_CACHE } = withPlatformCasing(process.env)
    // Permissions change which package.json is seen, and Deno would stop to ask for them.
    if (MDCONFIG_CACHE === '0' || process.permission || process.versions.deno) return undefined
    const modules = modulesFolderOf(dirname(path))
    if (!modules) return undefined
    // An install from git changes the code, and not the version. A module can also contain the parser's path.
    buildId ??= [manifest.version, process.version, parser, readBuildStamp(parser)].join()
    // Messages name files from the working folder.
    const key = JSON.stringify([path, inputs, process.cwd()], (_, value) =>
      value instanceof RegExp ? { pattern: String(value) } : value,
    )
    return new CacheEntry(join(modules, '.cache', 'mdconfig', digest(key)), buildId + key)
  }

  private constructor(file: string, checksumKey: string) {
    this.#file = file
    this.#checksumKey = checksumKey
  }

  /** Returns the module if none of the files that it was compiled from has changed. */
  read(): CachedModule | undefined {
    try {
      const [checksum, json = ''] = fs.readFileSync(this.#file, 'utf8').split('\n')
      if (checksum !== digest(this.#checksumKey + json)) return undefined
      const { files, cached }: { files: FileDependency[]; cached: CachedModule } = JSON.parse(json)
      if (!files.every(isUnchanged)) return undefined
      if (timeSinceUse(this.#file) > DAY) this.#markAsUsed()
      return cached
    } catch {
      return undefined
    }
  }

  /** Records what the parser itself read, so a file that is saved during compilation causes a miss the next time. */
  readonly onFileRead: FileListener = (path, found) => {
    this.#files.push([path, typeof found === 'boolean' ? found : digest(found)])
  }

  write(cached: CachedModule): void {
    const json = JSON.stringify({ files: this.#files, cached })
    try {
      fs.mkdirSync(dirname(this.#file), { recursive: true })
      fs.rmSync(this.#file, { force: true })
      // The config may be readable only by its owner, so the entry is too.
      fs.writeFileSync(this.#file, `${digest(this.#checksumKey + json)}\n${json}`, { flag: 'wx', mode: 0o600 })
      removeUnusedEntries(dirname(this.#file))
    } catch {
      // A read-only disk only costs time.
    }
  }

  #markAsUsed(): void {
    try {
      fs.utimesSync(this.#file, new Date(), new Date())
      removeUnusedEntries(dirname(this.#file))
    } catch {
      // An entry on a read-only disk is still valid.
    }
  }
}

/** The build ends the parser with a hash of its code, so reading its last bytes is as good as hashing all of it. */
function readBuildStamp(parser: string): string {
  const ending = Buffer.alloc(64)
  const descriptor = fs.openSync(parser, 'r')
  try {
    fs.readSync(descriptor, ending, 0, ending.length, fs.fstatSync(descriptor).size - ending.length)
    return ending.toString()
  } finally {
    fs.closeSync(descriptor)
  }
}

function timeSinceUse(entry: string): number {
  return Date.now() - fs.statSync(entry).mtimeMs
}

function removeUnusedEntries(folder: string): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isFile() && timeSinceUse(path) > MAX_UNUSED_TIME) fs.rmSync(path, { force: true })
  }
}

function isUnchanged([path, found]: FileDependency): boolean {
  if (typeof found === 'string') return digest(fs.readFileSync(path)) === found
  return found ? fs.statSync(path).isFile() : !fs.existsSync(path)
}

/** Finds the nearest `node_modules` that is next to a `package.json`. It never creates one. */
function modulesFolderOf(folder: string): string | undefined {
  const modules = join(folder, 'node_modules')
  if (fs.existsSync(modules) && fs.existsSync(join(folder, 'package.json'))) return modules
  return dirname(folder) === folder ? undefined : modulesFolderOf(dirname(folder))
}
