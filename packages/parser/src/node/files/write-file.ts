import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { dirname, resolve } from 'node:path'
import { ignoreErrors, scratchPath, sweep } from './scratch-files.ts'

// `write-file-atomic` is not enough: it breaks hard links, continues when it cannot keep the owner, and misses a partial
// write. `graceful-fs` retries only an asynchronous rename, and only to a new name.

export interface WriteOptions {
  /** The content that the file must still have, or `nothing` if it must not exist. Otherwise `FileChanged` is thrown. */
  over?: Uint8Array | 'nothing' | undefined
  /** The file is our own output, so whatever has its name is replaced, with no regard for links, owner or mode. */
  isGenerated?: boolean
  /** Does not wait for the disk. */
  skipsSync?: boolean
}

export class FileChanged extends Error {}

/** The error codes which mean that an operation is not permitted or not supported. A full disk is not among them. */
const NOT_PERMITTED_CODES = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP', 'ENOSYS'])

/** A build may write hundreds of files to one folder, which is listed only once. */
const swept = new Set<string>()

/**
 * Writes a file, and leaves it unchanged on failure. Every write goes through here. The file is replaced atomically,
 * unless that is not permitted or only a write in place can keep its hard links or its owner.
 */
export function writeFile(path: string, content: string | Uint8Array, options: WriteOptions = {}): void {
  const bytes = Buffer.from(content)
  const stat = options.isGenerated ? lstatSync : statSync
  const existing = stat(path, { throwIfNoEntry: false })
  const preserved = options.isGenerated ? undefined : existing
  assertUnchanged(path, options)
  if (preserved) {
    // A rename would replace a read-only file too.
    accessSync(path, constants.W_OK)
    if (!preserved.isFile()) {
      // A device or a pipe has no content to lose.
      writeFileSync(path, bytes)
      return
    }
    if (preserved.nlink !== 1) {
      overwrite(path, bytes, options)
      return
    }
  }
  try {
    replace(options.isGenerated ? path : followLinks(path), bytes, preserved, options)
  } catch (thrown) {
    if (!existing?.isFile() || !isNotPermitted(thrown)) throw thrown
    overwrite(path, bytes, options)
  }
}

function replace(path: string, bytes: Buffer, original: Stats | undefined, options: WriteOptions): void {
  const folder = dirname(path)
  if (!swept.has(folder)) sweep(folder)
  swept.add(folder)
  const temporary = scratchPath(folder, 'new', 'tmp')
  try {
    withOpen(openSync(temporary, 'wx', original ? 0o600 : 0o666), (file) => {
      if (original) copyPermissions(file, original)
      writeFileSync(file, bytes)
      if (!options.skipsSync) sync(file)
    })
    retryOnWindows(() => {
      assertUnchanged(path, options)
      renameSync(temporary, path)
    })
  } catch (thrown) {
    ignoreErrors(() => unlinkSync(temporary))
    throw thrown
  }
  // Syncing the folder makes the rename durable. Windows cannot sync a folder.
  if (!options.isGenerated) ignoreErrors(() => withOpen(openSync(folder, 'r'), fsyncSync))
}

/** Writes in place. The file is not truncated first, so the old content keeps its disk space and can be restored. */
function overwrite(path: string, bytes: Buffer, options: WriteOptions): void {
  withOpen(openSync(path, 'r+'), (file) => {
    const old = readFileSync(file)
    assertUnchanged(path, options)
    try {
      writeFromStart(file, bytes)
      ftruncateSync(file, bytes.length)
      if (!options.skipsSync) sync(file)
    } catch (thrown) {
      ignoreErrors(() => ftruncateSync(file, old.length))
      // This gets at least as far as the failed write did.
      ignoreErrors(() => writeFromStart(file, old))
      throw thrown
    }
  })
}

function writeFromStart(file: number, content: Buffer): void {
  let offset = 0
  while (offset < content.length) {
    offset += writeSync(file, content, offset, content.length - offset, offset)
  }
}

function assertUnchanged(path: string, { over }: WriteOptions): void {
  if (over === undefined) return
  if (over === 'nothing') {
    if (lstatSync(path, { throwIfNoEntry: false })) throw new FileChanged()
    return
  }
  if (!existsSync(path) || !readFileSync(path).equals(over)) throw new FileChanged()
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
  if (existsSync(path)) return realpathSync.native(path)
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)))
}

function copyPermissions(file: number, { uid, gid, mode }: Stats): void {
  const made = fstatSync(file)
  if (made.uid !== uid || made.gid !== gid) fchownSync(file, uid, gid)
  fchmodSync(file, mode)
}

/** Some file systems cannot sync. */
function sync(file: number): void {
  try {
    fsyncSync(file)
  } catch (thrown) {
    if (!isNotPermitted(thrown)) throw thrown
  }
}

/** Windows rejects a rename while a virus scanner, or any other reader, has one of the files open. */
function retryOnWindows(rename: () => void): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      rename()
      return
    } catch (thrown) {
      if (process.platform !== 'win32' || !isNotPermitted(thrown) || pause > 500) throw thrown
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
}

function withOpen(file: number, use: (file: number) => void): void {
  try {
    use(file)
  } finally {
    closeSync(file)
  }
}

export const FILE_IN_USE = 'another program has it open'

/** Whether the error means that another program has the file open. Windows reports that with either code. */
export function isFileInUse(thrown: unknown): boolean {
  const { code } = thrown as NodeJS.ErrnoException
  return code === 'EBUSY' || (process.platform === 'win32' && code === 'EPERM')
}

function isNotPermitted(thrown: unknown): boolean {
  return NOT_PERMITTED_CODES.has((thrown as NodeJS.ErrnoException).code ?? '')
}
