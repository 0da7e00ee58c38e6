import { createHash } from 'node:crypto'
import { closeSync, openSync, realpathSync, statSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { ignoreErrors, scratchPath, sweep } from './scratch-files.ts'

/**
 * Runs an action while no other command of ours holds the file. A process lays a claim, and goes on if it then sees no
 * other; else it withdraws, and tries again.
 *
 * `proper-lockfile` does not serve: all share one name there, so two that find a stale lock may each remove it and both
 * go on, and it knows a dead holder only by a timer that our synchronous work would starve.
 */
export async function withLock<Result>(path: string, action: () => Result | Promise<Result>): Promise<Result> {
  const places = placesOf(path)
  const isFree = (own: string[]): boolean =>
    places.every(({ folder, topic }) => !sweep(folder).some((file) => file.topic === topic && !own.includes(file.path)))
  for (; ; await setTimeout(5 + Math.random() * 50)) {
    if (!isFree([])) continue
    const claims = places.map(({ folder, topic }) => scratchPath(folder, topic, 'lock'))
    try {
      // A folder that takes no claim must not stop the edit.
      for (const claim of claims) ignoreErrors(() => closeSync(openSync(claim, 'wx')))
      if (isFree(claims)) return await action()
    } finally {
      for (const claim of claims) ignoreErrors(() => unlinkSync(claim))
    }
  }
}

/** Every user and machine sees the file's own folder. The temporary one serves where that is read-only, and hard links. */
function placesOf(given: string): { folder: string; topic: string }[] {
  const path = ignoreErrors(() => realpathSync.native(given)) ?? given
  const stats = ignoreErrors(() => statSync(path, { bigint: true }))
  // A rename gives a file with one name a new number.
  const identity = stats && stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : path
  const topicOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16)
  return [
    { folder: dirname(path), topic: topicOf(basename(path)) },
    { folder: tmpdir(), topic: topicOf(identity) },
  ]
}
