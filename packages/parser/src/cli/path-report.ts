import { nearMiss } from '../diagnostics/nearest.ts'
import type { Document } from '../model/document.ts'
import type { Value } from '../model/origin.ts'
import type { Path } from '../model/path.ts'
import { type Resolution, resolvePath } from '../model/typed-path.ts'
import { type ExplainedLine, sizeOf, typeOf } from './explained-lines.ts'

export interface Place {
  file: string | undefined
  line: number
  column: number
  value: Value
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
  | { found: true; type: string; value: Value }
  | { found: false; ended: Miss }
)

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/gu
const CAMEL_HUMP = /(?<=\p{Ll})(?=\p{Lu})/gu
/** Where these meet other letters, a word may end with no space. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/gu

export function reportPath(document: Document, lines: readonly ExplainedLine[], typed: string): PathReport {
  const resolution = resolvePath(document.root, typed)
  const { found, missing, origin, key } = resolution
  if (missing.length > 0)
    return { path: [...found, ...missing], found: false, places: [], ended: explainMiss(resolution, lines) }
  const { file, lines: index } = document.reporter
  const { value } = origin
  // A cell's key is in the table's header, so a scalar is placed by itself.
  const { start } = origin.entries || origin.elements ? (key ?? origin) : origin
  return { path: found, found: true, type: typeOf(value), value, places: [{ file, ...index.position(start), value }] }
}

function explainMiss({ found, missing, origin }: Resolution, lines: readonly ExplainedLine[]): Miss {
  const [step] = missing
  const keys = origin.entries?.map(({ key }) => key.name)
  const shape = keys ? { keys } : origin.elements && { size: sizeOf(origin.value) }
  const miss = { path: found, type: typeOf(origin.value), ...shape, mentions: [] }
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
