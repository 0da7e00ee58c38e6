import { distance } from 'fastest-levenshtein'

const LONGEST_NAME = 100
const NO_MEANING = /[\s_-]/g

/** The candidate that a name is a slip of: one that differs in case and spacing, or by about a third at most. */
export function findTypo(name: string, candidates: Iterable<string>, share = 1 / 3): string | undefined {
  const fold = (text: string): string => text.slice(0, LONGEST_NAME).toLowerCase().replace(NO_MEANING, '')
  const folded = fold(name)
  let best: string | undefined
  let least = Math.floor(folded.length * share) + 1
  for (const candidate of candidates) {
    const other = fold(candidate)
    const steps = distance(folded, other)
    // Two swapped letters are one slip.
    const slips = steps === 2 && [...folded].sort().join() === [...other].sort().join() ? 1 : steps
    if (slips < least) [best, least] = [candidate, slips]
  }
  return best
}
