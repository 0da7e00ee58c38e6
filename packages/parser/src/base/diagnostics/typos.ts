import { distance } from 'fastest-levenshtein'

const MAX_NAME_LENGTH = 100
const SEPARATORS = /[\s_-]/g

/**
 * Returns the candidate that `name` is most likely a typo of. Case and separators are ignored, and at most `tolerance`
 * of the remaining characters may differ.
 */
export function findTypo(name: string, candidates: Iterable<string>, tolerance = 1 / 3): string | undefined {
  const normalized = normalize(name)
  let best: string | undefined
  let fewestTypos = Math.floor(normalized.length * tolerance) + 1
  for (const candidate of candidates) {
    const typos = countTypos(normalized, normalize(candidate))
    if (typos < fewestTypos) {
      best = candidate
      fewestTypos = typos
    }
  }
  return best
}

function normalize(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH).toLowerCase().replace(SEPARATORS, '')
}

/** Returns the edit distance, except that two swapped letters count as one typo. */
function countTypos(a: string, b: string): number {
  const edits = distance(a, b)
  if (edits === 2 && sortLetters(a) === sortLetters(b)) return 1
  return edits
}

function sortLetters(text: string): string {
  return [...text].sort().join()
}
