import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { HIDDEN } from '../base/diagnostics/printable.ts'
import { findTypo } from '../base/diagnostics/typos.ts'
import { lookUp } from '../read/model/look-up.ts'
import { type Resolution, resolvePath } from '../read/model/typed-path.ts'
import type { ValueNode } from '../read/model/value-node.ts'
import { kindOfValue, nameOfType } from '../read/types/type.ts'
import type { Contribution } from './contributions.ts'
import { type ExplainedLine, factsOf, type SettingFacts, sizeOf } from './explained-lines.ts'

export interface ValueSource {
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
export type PathReport = { path: Path; places: ValueSource[] } & (
  | { found: true; type: string; value: Value | undefined; setting?: SettingFacts }
  | { found: false; ended: Miss }
)

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/gu
const CAMEL_HUMP = /(?<=\p{Ll})(?=\p{Lu})/gu
/** Where these meet other letters, a word may end with no space. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/gu

export function reportPath(
  whole: ValueNode,
  contributions: Contribution[],
  lines: readonly ExplainedLine[],
  typed: string,
): PathReport {
  const resolution = resolvePath(whole, typed)
  const { found, missing, node } = resolution
  const path = [...found, ...missing]
  const places = contributions.flatMap((contribution) => placeOf(contribution, path, node) ?? [])
  if (missing.length > 0) return { path, found: false, places, ended: explainMiss(resolution, lines) }
  return { path, found: true, type: nameOfType(node), value: shownValue(node, node), ...factsOf(node), places }
}

function placeOf(
  { document: { root, reporter, isOverride }, environment, applies }: Contribution,
  path: Path,
  merged: ValueNode,
): ValueSource | undefined {
  const found = lookUp(root, path)
  if (!found) return undefined
  const { node, key } = found
  // A cell's key is in the table's header, so a scalar is placed by itself.
  const { start } = node.entries || node.elements ? (key ?? node) : node
  const layer = environment === undefined ? {} : { environment, chosen: applies }
  return {
    file: reporter.file,
    ...reporter.lines.position(start),
    value: shownValue(node, merged),
    ...layer,
    ...(isOverride && { override: true }),
  }
}

/** The `merged` value at the same path says what is a secret. */
function shownValue({ isAbsent, value, entries }: ValueNode, merged: ValueNode | undefined): Value | undefined {
  if (isAbsent) return undefined
  if (merged?.declared?.name === 'secret') return HIDDEN
  if (!entries) return value
  const models = new Map(merged?.entries?.map(({ key, node }) => [key.name, node]))
  const shown = entries.map(({ key, node }) => [key.name, shownValue(node, models.get(key.name))])
  return Object.fromEntries(shown.filter(([, inner]) => inner !== undefined))
}

function explainMiss({ found, missing, node }: Resolution, lines: readonly ExplainedLine[]): Miss {
  const [step] = missing
  const keys = node.entries?.map(({ key }) => key.name)
  const shape = keys ? { keys } : node.elements && { size: sizeOf(node.value) }
  const miss = { path: found, type: kindOfValue(node), ...shape, mentions: [] }
  if (typeof step !== 'string') return miss
  const near = findTypo(missing.join('.'), keys ?? [], 0) ?? findTypo(step, keys ?? [])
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
