import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { HIDDEN } from '../base/diagnostics/printable.ts'
import { nearMiss } from '../base/diagnostics/typos.ts'
import { lookUp } from '../read/model/look-up.ts'
import { type Resolution, resolvePath } from '../read/model/typed-path.ts'
import type { Origin } from '../read/model/value-node.ts'
import { kindOfValue, nameOfType } from '../read/types/type.ts'
import type { Contribution } from './contributions.ts'
import { type ExplainedLine, factsOf, type SettingFacts, sizeOf } from './explained-lines.ts'

export interface Place {
  file: string | undefined
  line: number
  column: number
  /** None for a setting that the file leaves unset. */
  value: Value | undefined
  /** Of a layer: its environment, and whether that is the chosen one. */
  environment?: string
  chosen?: boolean
  override?: true
}

/** Where a search ended, and what may have been meant. */
export interface Miss {
  path: Path
  type: string
  keys?: string[]
  size?: number
  /** The nearest key there, or else a key of that name in another place. */
  nearest?: Path | undefined
  /** The lines that hold the name and are no data. */
  mentions: ExplainedLine[]
}

/** What a path leads to, as `--format json` gives it. */
export type PathReport = { path: Path; places: Place[] } & (
  | { found: true; type: string; value: Value | undefined; setting?: SettingFacts }
  | { found: false; ended: Miss }
)

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/gu
const CAMEL_HUMP = /(?<=\p{Ll})(?=\p{Lu})/gu
/** Where these meet other letters, a word may end with no space. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/gu

export function reportPath(
  whole: Origin,
  contributions: Contribution[],
  lines: readonly ExplainedLine[],
  typed: string,
): PathReport {
  const resolution = resolvePath(whole, typed)
  const { found, missing, origin } = resolution
  const path = [...found, ...missing]
  const places = contributions.flatMap((contribution) => placeOf(contribution, path, origin) ?? [])
  if (missing.length > 0) return { path, found: false, places, ended: explainMiss(resolution, lines) }
  return { path, found: true, type: nameOfType(origin), value: shownValue(origin, origin), ...factsOf(origin), places }
}

function placeOf(
  { document: { root, reporter, isOverride }, environment, applies }: Contribution,
  path: Path,
  merged: Origin,
): Place | undefined {
  const found = lookUp(root, path)
  if (!found) return undefined
  const { origin, key } = found
  // A cell's key is in the table's header, so a scalar is placed by itself.
  const { start } = origin.entries || origin.elements ? (key ?? origin) : origin
  const layer = environment === undefined ? {} : { environment, chosen: applies }
  return {
    file: reporter.file,
    ...reporter.lines.position(start),
    value: shownValue(origin, merged),
    ...layer,
    ...(isOverride && { override: true }),
  }
}

/** The `merged` value at the same path says what is a secret. */
function shownValue({ isAbsent, value, entries }: Origin, merged: Origin | undefined): Value | undefined {
  if (isAbsent) return undefined
  if (merged?.declared?.name === 'secret') return HIDDEN
  if (!entries) return value
  const models = new Map(merged?.entries?.map(({ key, origin }) => [key.name, origin]))
  const shown = entries.map(({ key, origin }) => [key.name, shownValue(origin, models.get(key.name))])
  return Object.fromEntries(shown.filter(([, inner]) => inner !== undefined))
}

function explainMiss({ found, missing, origin }: Resolution, lines: readonly ExplainedLine[]): Miss {
  const [step] = missing
  const keys = origin.entries?.map(({ key }) => key.name)
  const shape = keys ? { keys } : origin.elements && { size: sizeOf(origin.value) }
  const miss = { path: found, type: kindOfValue(origin), ...shape, mentions: [] }
  if (typeof step !== 'string') return miss
  const near = nearMiss(missing.join('.'), keys ?? [], 0) ?? nearMiss(step, keys ?? [])
  const name = wordsOf(step)
  const isNamesake = (last: unknown): boolean => typeof last === 'string' && wordsOf(last) === name
  const hasWords = name.trim() !== ''
  return {
    ...miss,
    nearest:
      near === undefined ? lines.find(({ path }) => hasWords && isNamesake(path?.at(-1)))?.path : [...found, near],
    mentions: lines.filter(({ role, text }) => hasWords && role && role !== 'data' && wordsOf(text).includes(name)),
  }
}

/** Lower-case words with a space on each side, so that `maxSize` is found in "Max size" and `port` not in "support". */
function wordsOf(text: string): string {
  const spaced = text.replace(CAMEL_HUMP, ' ').replace(UNSPACED, ' $& ')
  return ` ${spaced} `.toLowerCase().replace(BETWEEN_WORDS, ' ')
}
