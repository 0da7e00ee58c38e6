import { createHash } from 'node:crypto'
import { closeSync, openSync, realpathSync, statSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { ignoreErrors, scratchPath, sweep } from './scratch-files.ts'

/** A folder that holds lock files, and the part of their names that identifies the locked file. */
interface LockLocation {
  folder: string
  topic: string
}

/**
 * Runs an action while no other mdconfig command holds the file. A process creates its own lock files and continues if
 * it then sees no others. Otherwise it removes them and tries again.
 *
 * `proper-lockfile` is not enough. All processes share one lock name there, so two that find a stale lock may both
 * remove it and continue. It also detects a dead holder only with a timer, which our synchronous work would block.
 */
export async function withLock<Result>(path: string, action: () => Result | Promise<Result>): Promise<Result> {
  const locations = findLockLocations(path)
  while (true) {
    if (!hasOtherLocks(locations, [])) {
      const ownLocks = locations.map(({ folder, topic }) => scratchPath(folder, topic, 'lock'))
      try {
        // A read-only folder must not prevent the edit.
        for (const lock of ownLocks) ignoreErrors(() => closeSync(openSync(lock, 'wx')))
        if (!hasOtherLocks(locations, ownLocks)) return await action()
      } finally {
        for (const lock of ownLocks) ignoreErrors(() => unlinkSync(lock))
      }
    }
    await setTimeout(5 + Math.random() * 50)
  }
}

function hasOtherLocks(locations: LockLocation[], ownLocks: string[]): boolean {
  for (const { folder, topic } of locations) {
    const locks = sweep(folder).filter((file) => file.topic === topic)
    if (locks.some((lock) => !ownLocks.includes(lock.path))) return true
  }
  return false
}

/**
 * The file's own folder is visible to every user and machine. The temporary folder covers the cases in which that
 * folder is read-only or the file has hard links.
 */
function findLockLocations(path: string): LockLocation[] {
  const realPath = ignoreErrors(() => realpathSync.native(path)) ?? path
  const stats = ignoreErrors(() => statSync(realPath, { bigint: true }))
  // A file without hard links is replaced by a rename, which changes its inode, so its path identifies it.
  const identity = stats && stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : realPath
  return [
    { folder: dirname(realPath), topic: shortHash(basename(realPath)) },
    { folder: tmpdir(), topic: shortHash(identity) },
  ]
}

function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}
