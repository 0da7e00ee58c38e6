import { formatPath, type Path } from '../../base/data/path.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import { replace } from '../../base/source/edits.ts'
import { type Key, keyAsWritten, type MapNode } from '../../read/model/value-node.ts'
import type { MergeStep } from './merge-step.ts'

/** Each search for a similar key reads a whole map. This limit for one merge keeps the total work linear. */
const MAX_COMPARISONS = 200_000

/** The share of a name that may differ in a typo. Where new keys are allowed, only a closer match is suspicious. */
const TYPO_TOLERANCE = 2 / 5
const CLOSE_TYPO_TOLERANCE = 1 / 4

const NUMBERS = /\d+/g
const CODE_BY_STAGE = { extension: 'near-miss-key', layer: 'unknown-key', override: 'new-key' } as const

/**
 * Reports the keys of a file that the value under it does not have. In each method, `unusedKeys` are the existing keys
 * that the file does not set, and so the ones that the new key may be a typo of.
 */
export class NewKeyChecker {
  readonly #step: MergeStep
  #comparisons = 0

  constructor(step: MergeStep) {
    this.#step = step
  }

  /** Only a file that extends another can add a key to a map. */
  checkMapKey(key: Key, unusedKeys: Map<string, Key>, path: Path): void {
    if (this.#step.stage === 'extension') this.#reportIfTypo(key, unusedKeys, path)
    else this.#report(key, this.#findSimilar(key, unusedKeys, TYPO_TOLERANCE), path)
  }

  /** Any file can add a key to a map inside a list. */
  checkKeyInList(key: Key, unusedKeys: Map<string, Key>, path: Path): void {
    this.#reportIfTypo(key, unusedKeys, path)
  }

  #reportIfTypo(key: Key, unusedKeys: Map<string, Key>, path: Path): void {
    const similar = this.#findSimilar(key, unusedKeys, CLOSE_TYPO_TOLERANCE)
    if (similar && !isSameSeries(key.name, similar.name)) this.#report(key, similar, path)
  }

  #findSimilar(key: Key, candidates: Map<string, Key>, tolerance: number): Key | undefined {
    this.#comparisons += candidates.size
    if (this.#comparisons > MAX_COMPARISONS) return undefined
    const name = findTypo(key.name, candidates.keys(), tolerance)
    return name === undefined ? undefined : candidates.get(name)
  }

  #report(key: Key, similar: Key | undefined, path: Path): void {
    const { main, file, stage } = this.#step
    const code = CODE_BY_STAGE[stage]
    const finding = file.reporter.report(code, key, { path: formatPath([...path, key.name]), near: similar?.name })
    if (similar && key.segments) {
      const spelling = keyAsWritten(similar, main)
      finding.offer(`write "${spelling}"`, replace(key, spelling))
    }
    finding.keepsHint = code === 'unknown-key'
  }
}

/** Returns those of the keys that a map does not have, by name. */
export function keysMissingFrom(map: MapNode, keys: readonly Key[]): Map<string, Key> {
  const missing = new Map(keys.map((key) => [key.name, key]))
  for (const { key } of map.entries) missing.delete(key.name)
  return missing
}

/** Names such as `item1` and `item2` are a series, not a typo. */
function isSameSeries(a: string, b: string): boolean {
  return a.replace(NUMBERS, '') === b.replace(NUMBERS, '')
}
