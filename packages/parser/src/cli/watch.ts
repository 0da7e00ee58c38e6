import { setTimeout } from 'node:timers/promises'
import { readFileStamp } from '../node/files/paths.ts'
import { tryAndReport } from './terminal.ts'

const MIN_DELAY_MS = 200
const MAX_RETRY_DELAY_MS = 60_000

/**
 * Runs `action` now, and again whenever the list of files or the content of one changes. If the action reports that
 * another program had locked a file, it is retried with exponential backoff.
 *
 * It polls: on Linux a recursive `fs.watch` watches all of `node_modules`, and loses files that editors save by renaming.
 */
export async function watch(listFiles: () => string[], action: (onLocked: () => void) => unknown): Promise<never> {
  let previous: Snapshot | undefined
  let retryDelay = MIN_DELAY_MS
  let retryAt = Number.POSITIVE_INFINITY
  const scheduleRetry = (): void => {
    retryAt = performance.now() + retryDelay
  }

  while (true) {
    const startedAt = performance.now()
    const current = takeSnapshot(listFiles)
    const hasChanged = !previous || !isSameSnapshot(previous, current)
    previous = current
    // A large tree is polled less often, so that watching takes a small share of one core.
    const pollDelay = Math.max(MIN_DELAY_MS, (performance.now() - startedAt) * 10)
    if (hasChanged || startedAt >= retryAt) {
      retryDelay = hasChanged ? MIN_DELAY_MS : Math.min(retryDelay * 2, MAX_RETRY_DELAY_MS)
      retryAt = Number.POSITIVE_INFINITY
      await tryAndReport(() => action(scheduleRetry))
    }
    await setTimeout(pollDelay)
  }
}

/** Maps each path to a stamp that changes when the file does. */
type Snapshot = Map<string, string>

function takeSnapshot(listFiles: () => string[]): Snapshot {
  try {
    return new Map(listFiles().map((path) => [path, readFileStamp(path)]))
  } catch {
    // The action meets the same error, and reports it.
    return new Map()
  }
}

function isSameSnapshot(a: Snapshot, b: Snapshot): boolean {
  return a.size === b.size && [...a].every(([path, stamp]) => b.get(path) === stamp)
}
