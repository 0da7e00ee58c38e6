// Generated modules contain this code, so it is kept small and uses no library.

const MAX_NAME_LENGTH = 100

/** Returns the candidate that `name` is most likely a typo of. At most `tolerance` of its characters may differ. */
export function findTypo(name: string, candidates: Iterable<string>, tolerance = 1 / 3): string | undefined {
  return findClosest(name, candidates, Math.floor(normalizeName(name).length * tolerance))
}

/** Returns the candidate that is the fewest edits away from `name`, within `maxEdits`. Case and separators are ignored. */
export function findClosest(name: string, candidates: Iterable<string>, maxEdits: number): string | undefined {
  const normalized = normalizeName(name)
  let best: string | undefined
  let limit = maxEdits
  for (const candidate of candidates) {
    const other = normalizeName(candidate)
    if (Math.abs(normalized.length - other.length) > limit) continue
    const edits = countEdits(normalized, other)
    if (edits > limit) continue
    best = candidate
    limit = edits - 1
  }
  return best
}

/** Whether two names are within `maxEdits` of each other. Case and separators are ignored. */
export function isNear(a: string, b: string, maxEdits: number): boolean {
  return countEdits(normalizeName(a), normalizeName(b)) <= maxEdits
}

function normalizeName(name: string): string {
  const shortened = name.slice(0, MAX_NAME_LENGTH)
  return shortened.toLowerCase().replace(/[\s_-]/g, '')
}

/** Returns the edit distance. Two swapped letters count as one edit. */
function countEdits(a: string, b: string): number {
  // Each row holds the distances from a prefix of `a` to every prefix of `b`.
  const row = Array.from({ length: b.length + 1 }, (_, index) => index)
  let distance = b.length
  for (let i = 0; i < a.length; i++) {
    let diagonal = i
    distance = i + 1
    for (let j = 1; j <= b.length; j++) {
      const above = row[j] as number
      distance = Math.min(above + 1, distance + 1, diagonal + Number(a[i] !== b[j - 1]))
      diagonal = above
      row[j] = distance
    }
  }
  const isSwap = distance === 2 && [...a].sort().join() === [...b].sort().join()
  return isSwap ? 1 : distance
}
