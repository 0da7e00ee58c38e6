import type { Path } from '../base/data/path.ts'
import type { Value } from '../base/data/value.ts'
import { findTypo } from '../base/diagnostics/typos.ts'
import { lookUp } from '../read/model/look-up.ts'
import { maskSecrets, SecretPaths } from '../read/model/secret-paths.ts'
import { type Resolution, resolvePath } from '../read/model/typed-path.ts'
import { entriesOf, isCollection, type ValueNode } from '../read/model/value-node.ts'
import { kindOfValue, nameOfType } from '../read/types/type.ts'
import type { Contribution } from './contributions.ts'
import { type ExplainedLine, factsOf, type SettingFacts, sizeOf } from './explained-lines.ts'

/** A position at which one file sets a value. */
export interface ValueSource {
  file: string | undefined
  line: number
  column: number
  /** This is `undefined` for a setting that the file leaves unset. */
  value: Value | undefined
  /** A layer has its environment here, and whether that is the chosen one. */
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
  /** The lines that contain the name but are not data. */
  mentions: ExplainedLine[]
}

/** What a path leads to, as `--format json` gives it. */
export type PathReport = { path: Path; places: ValueSource[] } & (
  | { found: true; type: string; value: Value | undefined; setting?: SettingFacts }
  | { found: false; ended: Miss }
)

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/gu
/** The position between two words in camel case, as in `maxSize`. */
const CAMEL_HUMP = /(?<=\p{Ll})(?=\p{Lu})/gu
/** A letter of a script that is written without spaces, so that a word may end at any of them. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/gu

export function reportPath(
  mergedRoot: ValueNode,
  contributions: Contribution[],
  lines: readonly ExplainedLine[],
  pathText: string,
): PathReport {
  const resolution = resolvePath(mergedRoot, pathText)
  const { found, missing, node } = resolution
  const path = [...found, ...missing]
  const secrets = SecretPaths.of([mergedRoot, ...contributions.map(({ file }) => file.root)])?.at(path)
  const places = contributions
    .map((contribution) => findSource(contribution, path, secrets))
    .filter((source) => source !== undefined)
  if (missing.length > 0) return { path, found: false, places, ended: explainMiss(resolution, lines) }
  return { path, found: true, type: nameOfType(node), value: shownValue(node, secrets), ...factsOf(node), places }
}

function findSource(contribution: Contribution, path: Path, secrets: SecretPaths | undefined): ValueSource | undefined {
  const { file, environment, applies } = contribution
  const found = lookUp(file.root, path)
  if (!found) return undefined
  const { node, key } = found
  // The key of a table cell is in the header, so a scalar is located by its own position.
  const start = key && isCollection(node) ? key.start : node.start
  const source: ValueSource = {
    file: file.reporter.file,
    ...file.reporter.lines.position(start),
    value: shownValue(node, secrets),
  }
  if (environment !== undefined) {
    source.environment = environment
    source.chosen = applies
  }
  if (file.isOverride) source.override = true
  return source
}

function shownValue(node: ValueNode, secrets: SecretPaths | undefined): Value | undefined {
  if (node.kind === 'unset') return undefined
  if (node.kind !== 'map' || secrets?.isSecret) return maskSecrets(node.value, secrets)
  const shown = node.entries.map(({ key, node: child }) => [key.name, shownValue(child, secrets?.child(key.name))])
  return Object.fromEntries(shown.filter(([, value]) => value !== undefined))
}

function explainMiss({ found, missing, node }: Resolution, lines: readonly ExplainedLine[]): Miss {
  const keys = entriesOf(node).map((entry) => entry.key.name)
  const shape: Pick<Miss, 'keys' | 'size'> = {}
  if (node.kind === 'map') shape.keys = keys
  if (node.kind === 'list') shape.size = sizeOf(node.value)
  const miss: Miss = { path: found, type: kindOfValue(node), ...shape, mentions: [] }
  const [step] = missing
  if (typeof step !== 'string') return miss

  const words = wordsOf(step)
  if (words.trim() !== '') {
    miss.nearest = lines.find((line) => hasKey(line, words))?.path
    miss.mentions = lines.filter((line) => mentionsOutsideData(line, words))
  }
  // A similar key in the same map is a better suggestion than the same key elsewhere.
  const similarKey = findTypo(missing.join('.'), keys, 0) ?? findTypo(step, keys)
  if (similarKey !== undefined) miss.nearest = [...found, similarKey]
  return miss
}

function hasKey(line: ExplainedLine, words: string): boolean {
  const key = line.path?.at(-1)
  return typeof key === 'string' && wordsOf(key) === words
}

function mentionsOutsideData(line: ExplainedLine, words: string): boolean {
  if (!line.role || line.role === 'data') return false
  return wordsOf(line.text).includes(words)
}

/** Returns lower-case words with a space on each side, so that `maxSize` is found in "Max size" and `port` not in "support". */
function wordsOf(text: string): string {
  const spaced = text.replace(CAMEL_HUMP, ' ').replace(UNSPACED, ' $& ')
  return ` ${spaced} `.toLowerCase().replace(BETWEEN_WORDS, ' ')
}
