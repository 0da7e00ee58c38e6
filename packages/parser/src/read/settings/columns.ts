import type { Columns } from '../model/setting.ts'
import { type Cell, normalizedText, withoutNotes } from './cell.ts'
import { DEFAULT_HEADER_PREFIXES, HEADERS } from './words.ts'

type HeaderMeaning = keyof typeof HEADERS

export interface HeaderRow {
  columns: Columns
  /** Whether the headers alone make it a settings table. Otherwise the names in its rows decide. */
  isConclusive: boolean
}

/** Matches what counts as a space in a header, as in `env_var` or `Required?`. */
const HEADER_PUNCTUATION = /[\s_?*:：？-]+/g

const MEANING_BY_WORD = new Map<string, HeaderMeaning>()
for (const [meaning, words] of Object.entries(HEADERS)) {
  for (const word of words) MEANING_BY_WORD.set(word, meaning as HeaderMeaning)
}

/** Returns the meanings of a lower-case header. A header such as `required / default` has one for each side. */
export function meaningsOf(header: string): HeaderMeaning[] {
  const meanings: HeaderMeaning[] = []
  for (const side of header.split('/')) {
    const word = side.replace(HEADER_PUNCTUATION, ' ').trim()
    const isDefault = DEFAULT_HEADER_PREFIXES.some((prefix) => word.startsWith(prefix))
    const meaning = isDefault ? 'default' : MEANING_BY_WORD.get(word)
    if (meaning) meanings.push(meaning)
  }
  return meanings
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
export function parseHeaderRow(headers: readonly Cell[]): HeaderRow | undefined {
  const [first = [], ...others] = headers.map((cell) => meaningsOf(normalizedText(withoutNotes(cell))))
  if (!namesSettings(first) && !first.includes('name')) return undefined

  const columns: Columns = { name: 0 }
  for (const [index, meanings] of others.entries()) {
    for (const meaning of meanings) {
      if (meaning !== 'setting') columns[meaning] ??= index + 1
    }
  }
  const isConclusive = namesSettings(first) || columns.default !== undefined || columns.variable !== undefined
  return { columns, isConclusive }
}
