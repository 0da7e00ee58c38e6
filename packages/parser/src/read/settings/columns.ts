import { switchesOf } from '../model/edition.ts'
import type { Format } from '../model/options.ts'
import type { Columns } from '../model/setting.ts'
import { type Cell, normalizedText, withoutNotes } from './cell.ts'
import { DEFAULT_HEADER_PREFIXES, EDITION_HEADERS, HEADERS } from './words.ts'

type HeaderMeaning = keyof typeof HEADERS | keyof typeof EDITION_HEADERS

export interface HeaderRow {
  columns: Columns
  /** Whether the headers alone make it a settings table. Otherwise the names in its rows decide. */
  isConclusive: boolean
}

/** Matches what counts as a space in a header, as in `env_var` or `Required?`. */
const HEADER_PUNCTUATION = /[\s_?*:：？-]+/g

const FINAL_NAME = / name$/

const MEANING_BY_WORD = indexByWord(HEADERS)
const EDITION_MEANING_BY_WORD = indexByWord(EDITION_HEADERS)

function indexByWord(headers: Partial<Record<HeaderMeaning, string[]>>): Map<string, HeaderMeaning> {
  const index = new Map<string, HeaderMeaning>()
  for (const [meaning, words] of Object.entries(headers)) {
    for (const word of words) index.set(word, meaning as HeaderMeaning)
  }
  return index
}

/** Returns the meanings of a lower-case header. A header such as `required / default` has one for each side. */
export function meaningsOf(header: string, format: Format): HeaderMeaning[] {
  const lookUp = switchesOf(format).moreHeaders ? editionMeaningOf : meaningOf
  return header.split('/').flatMap((side) => lookUp(side) ?? [])
}

export function meaningsOfCell(header: Cell, format: Format): HeaderMeaning[] {
  return meaningsOf(normalizedText(withoutNotes(header)), format)
}

function meaningOf(header: string): HeaderMeaning | undefined {
  const word = withoutPunctuation(header)
  if (DEFAULT_HEADER_PREFIXES.some((prefix) => word.startsWith(prefix))) return 'default'
  return MEANING_BY_WORD.get(word)
}

/** The edition knows more words, and ignores dots and a final "name", as in `Env. var. name`. */
function editionMeaningOf(header: string): HeaderMeaning | undefined {
  for (const dot of [' ', '']) {
    const word = withoutPunctuation(header.replaceAll('.', dot)).replace(FINAL_NAME, '')
    const meaning = meaningOf(word) ?? EDITION_MEANING_BY_WORD.get(word)
    if (meaning) return meaning
  }
  return undefined
}

function withoutPunctuation(header: string): string {
  return header.replace(HEADER_PUNCTUATION, ' ').trim()
}

/** Whether a header says that its column holds only variables, unlike `Key / Variable`. */
export function isVariableHeader(header: Cell, format: Format): boolean {
  const sides = normalizedText(withoutNotes(header)).split('/')
  return sides.every((side) => meaningsOf(side, format).includes('variable'))
}

/** Whether a first header such as Variable or Setting makes its table a settings table, whatever follows. */
export function namesSettings(meanings: readonly HeaderMeaning[]): boolean {
  return meanings.includes('setting') || meanings.includes('variable')
}

/**
 * Finds the columns of a table. Returns `undefined` if the first column cannot hold the names of settings.
 *
 *     | Variable | Type | Default | Description |
 */
export function parseHeaderRow(headers: readonly Cell[], format: Format): HeaderRow | undefined {
  const meanings = headers.map((cell) => meaningsOfCell(cell, format))
  const [first = []] = meanings
  if (!namesSettings(first) && !first.includes('name')) return undefined

  const columns = assignColumns(meanings, 0)
  const isConclusive = namesSettings(first) || columns.default !== undefined || columns.variable !== undefined
  return { columns, isConclusive }
}

/** Gives each meaning to the first column that has it, apart from the column of names. */
export function assignColumns(meaningsByColumn: readonly HeaderMeaning[][], nameIndex: number): Columns {
  const columns: Columns = { name: nameIndex }
  for (const [index, meanings] of meaningsByColumn.entries()) {
    if (index === nameIndex) continue
    for (const meaning of meanings) {
      if (meaning !== 'setting') columns[meaning] ??= index
    }
  }
  return columns
}
