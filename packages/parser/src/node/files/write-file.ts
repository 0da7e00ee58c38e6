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

// `write-file-atomic` does not serve: it splits hard links, goes on when it cannot keep the owner, and misses a short
// write. `graceful-fs` retries only an asynchronous rename, and only to a new name.

export interface WriteOptions {
  /** What must still be there, or else `FileChanged` is thrown. */
  over?: Uint8Array | 'nothing' | undefined
  /** The file is our own output, so whatever has its name is replaced, with no regard for links, owner or mode. */
  isGenerated?: boolean
  /** Does not wait for the disk. */
  skipsSync?: boolean
}

export class FileChanged extends Error {}

/** The codes that forbid a new file in the old one's place. A lack of space is not among them. */
const REFUSALS = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP', 'ENOSYS'])

/** A build may write hundreds of files to one folder, which is listed only once. */
const swept = new Set<string>()

/**
 * The one way to write a file. A failure leaves it as it was. It is replaced at one stroke, unless only a write in place
 * can keep its hard links or its owner, or is allowed.
 */
export function writeFile(path: string, content: string | Uint8Array, options: WriteOptions = {}): void {
  const bytes = Buffer.from(content)
  const present = (options.isGenerated ? lstatSync : statSync)(path, { throwIfNoEntry: false })
  const kept = options.isGenerated ? undefined : present
  assertUnchanged(path, options)
  // A rename would replace a read-only file too.
  if (kept) accessSync(path, constants.W_OK)
  // A device or a pipe has no text to lose.
  if (kept && !kept.isFile()) writeFileSync(path, bytes)
  else if (kept && kept.nlink !== 1) overwrite(path, bytes, options)
  else {
    try {
      replace(options.isGenerated ? path : followLinks(path), bytes, kept, options)
    } catch (thrown) {
      if (!present?.isFile() || !isRefusal(thrown)) throw thrown
      overwrite(path, bytes, options)
    }
  }
}

function replace(path: string, bytes: Buffer, like: Stats | undefined, options: WriteOptions): void {
  const folder = dirname(path)
  if (!swept.has(folder)) sweep(folder)
  swept.add(folder)
  const temporary = scratchPath(folder, 'new', 'tmp')
  try {
    withOpen(openSync(temporary, 'wx', like ? 0o600 : 0o666), (file) => {
      if (like) copyRights(file, like)
      writeFileSync(file, bytes)
      if (!options.skipsSync) sync(file)
    })
    withPatience(() => {
      assertUnchanged(path, options)
      renameSync(temporary, path)
    })
  } catch (thrown) {
    ignoreErrors(() => unlinkSync(temporary))
    throw thrown
  }
  // This makes the rename itself last. Windows cannot sync a folder.
  if (!options.isGenerated) ignoreErrors(() => withOpen(openSync(folder, 'r'), fsyncSync))
}

/** The file is never emptied first, so the old text keeps its room on the disk, and can be put back. */
function overwrite(path: string, bytes: Buffer, options: WriteOptions): void {
  withOpen(openSync(path, 'r+'), (file) => {
    const put = (content: Buffer): void => {
      for (let done = 0; done < content.length; ) done += writeSync(file, content, done, content.length - done, done)
    }
    const old = readFileSync(file)
    assertUnchanged(path, options)
    try {
      put(bytes)
      ftruncateSync(file, bytes.length)
      if (!options.skipsSync) sync(file)
    } catch (thrown) {
      ignoreErrors(() => ftruncateSync(file, old.length))
      // This gets at least as far as the failed write did.
      ignoreErrors(() => put(old))
      throw thrown
    }
  })
}

function assertUnchanged(path: string, { over }: WriteOptions): void {
  if (over === undefined) return
  const isSame =
    over === 'nothing'
      ? !lstatSync(path, { throwIfNoEntry: false })
      : existsSync(path) && readFileSync(path).equals(over)
  if (!isSame) throw new FileChanged()
}

/** A link may lead to a file that is yet to be made. */
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
  if (existsSync(path)) return realpathSync.native(path)
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)))
}

function copyRights(file: number, { uid, gid, mode }: Stats): void {
  const made = fstatSync(file)
  if (made.uid !== uid || made.gid !== gid) fchownSync(file, uid, gid)
  fchmodSync(file, mode)
}

/** Some file systems cannot sync. */
function sync(file: number): void {
  try {
    fsyncSync(file)
  } catch (thrown) {
    if (!isRefusal(thrown)) throw thrown
  }
}

/** Windows refuses a rename while a virus scanner, or any other reader, has one of the files open. */
function withPatience(rename: () => void): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      rename()
      return
    } catch (thrown) {
      if (process.platform !== 'win32' || !isRefusal(thrown) || pause > 500) throw thrown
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

export const HELD = 'another program has it open'

/** Windows says so with either code. */
export function isHeld(thrown: unknown): boolean {
  const { code } = thrown as NodeJS.ErrnoException
  return code === 'EBUSY' || (process.platform === 'win32' && code === 'EPERM')
}

function isRefusal(thrown: unknown): boolean {
  return REFUSALS.has((thrown as NodeJS.ErrnoException).code ?? '')
}
