import { formatPath, type Path } from '../../base/data/path.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import { replace } from '../../base/source/edits.ts'
import type { SourceFile } from '../../read/model/source-file.ts'
import { type Key, keyAsWritten } from '../../read/model/value-node.ts'

/** A search for a near key reads a whole map, so a merge makes only so many comparisons. */
const MOST_COMPARISONS = 200_000
const NUMBERS = /\d+/g

/** What lies over another file: one that extends it, an environment's layer, or an override. */
export type Stage = 'extension' | 'layer' | 'override'

/** Reports the keys of a document that the value under it lacks. */
export class NewKeys {
  readonly #top: SourceFile
  readonly #over: SourceFile
  readonly #stage: Stage
  #comparisons = 0

  constructor({ top, over, stage }: { top: SourceFile; over: SourceFile; stage: Stage }) {
    this.#top = top
    this.#over = over
    this.#stage = stage
  }

  /** `unset` has the keys that it may be a slip of. A list's row may have new keys, and so may a file that extends another. */
  check(key: Key, unset: Map<string, Key>, path: Path, isInRow: boolean): void {
    const isAllowed = isInRow || this.#stage === 'extension'
    this.#comparisons += unset.size
    const name =
      this.#comparisons > MOST_COMPARISONS ? undefined : findTypo(key.name, unset.keys(), isAllowed ? 1 / 4 : 2 / 5)
    const near = name === undefined ? undefined : unset.get(name)
    // "item1" and "item2" are a series.
    if (isAllowed && (!near || near.name.replace(NUMBERS, '') === key.name.replace(NUMBERS, ''))) return
    const code = ({ extension: 'near-miss-key', layer: 'unknown-key', override: 'new-key' } as const)[this.#stage]
    const finding = this.#over.reporter.report(code, key, { path: formatPath([...path, key.name]), near: near?.name })
    const spelling = near && keyAsWritten(near, this.#top)
    finding.offer(`write "${spelling}"`, spelling !== undefined && key.segments && replace(key, spelling))
    finding.keepsHint = code === 'unknown-key'
  }
}
