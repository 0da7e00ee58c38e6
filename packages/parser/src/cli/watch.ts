import { setTimeout } from 'node:timers/promises'
import { stampOf } from '../files/paths.ts'
import { tryOne } from './terminal.ts'

const SHORTEST_PAUSE = 200

/**
 * Runs `action` now, and again whenever the files that `list` gives, or their content, have changed.
 *
 * It polls: on Linux a recursive `fs.watch` watches all of `node_modules`, and loses files that editors save by renaming.
 */
export async function watch(list: () => string[], action: () => unknown): Promise<never> {
  let seen = new Map<string, string>()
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
    if (hasChanged) await tryOne(action)
    await setTimeout(pause)
  }
}
