import { setTimeout } from 'node:timers/promises'
import { stampOf } from '../node/files/paths.ts'
import { tryOne } from './terminal.ts'

const SHORTEST_PAUSE = 200
const LONGEST_PATIENCE = 60_000

/**
 * Runs `action` now, and again whenever the files that `list` gives, or their content, have changed. If it says
 * that another program held a file, it runs again by itself, after ever longer waits.
 *
 * It polls: on Linux a recursive `fs.watch` watches all of `node_modules`, and loses files that editors save by renaming.
 */
export async function watch(list: () => string[], action: (onHeld: () => void) => unknown): Promise<never> {
  let seen = new Map<string, string>()
  let [patience, retryAt] = [SHORTEST_PAUSE, Number.POSITIVE_INFINITY]
  const onHeld = (): void => {
    retryAt = performance.now() + patience
  }
  for (let isFirst = true; ; isFirst = false) {
    const started = performance.now()
    let now = new Map<string, string>()
    let hasChanged = isFirst
    try {
      now = new Map(list().map((path) => [path, stampOf(path)]))
    } catch {
      // `action` says what is wrong.
    }
    hasChanged ||= now.size !== seen.size || [...now].some(([path, mark]) => seen.get(path) !== mark)
    seen = now
    // A large tree is polled less often, so that watching takes a small share of one core.
    const pause = Math.max(SHORTEST_PAUSE, (performance.now() - started) * 10)
    if (hasChanged || started >= retryAt) {
      patience = hasChanged ? SHORTEST_PAUSE : Math.min(patience * 2, LONGEST_PATIENCE)
      retryAt = Number.POSITIVE_INFINITY
      await tryOne(() => action(onHeld))
    }
    await setTimeout(pause)
  }
}
