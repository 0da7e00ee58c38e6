import { relative } from 'node:path'
import type { Pattern } from './host-options.ts'
import { onDemand } from './on-demand.ts'
import { toSlashes } from './paths.ts'

const globs = new Map<string, (path: string) => boolean>()

/** A glob is tried on the path from each of `roots`; a regular expression, or a glob from `/`, on the whole path. */
export function matchesPattern(pattern: Pattern, path: string, roots: readonly string[]): boolean {
  const whole = toSlashes(path)
  const fromRoots = roots.map((root) => toSlashes(relative(root, path)))
  const test = (one: string | RegExp): boolean => {
    if (typeof one !== 'string') return whole.search(one) >= 0
    const isMatch = globs.get(one) ?? onDemand('picomatch')(one.replace(/^\.\//, ''), { dot: true })
    globs.set(one, isMatch)
    if (/^(?:\/|[a-z]:\/)/i.test(one)) return isMatch(whole)
    // "**" never matches "..", but a file outside the root is still somewhere.
    return fromRoots.some((steps) => isMatch(one.startsWith('**') ? steps.replace(/^(?:\.\.\/)+/, '') : steps))
  }
  const patterns = [pattern].flat()
  const negated = patterns.flatMap((one) => (typeof one === 'string' && one.startsWith('!') ? one.slice(1) : []))
  const wanted = patterns.filter((one) => typeof one !== 'string' || !one.startsWith('!'))
  return wanted.some(test) && !negated.some(test)
}
