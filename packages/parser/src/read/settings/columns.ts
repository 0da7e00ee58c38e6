import type { Column, Columns } from '../model/setting.ts'
import { type Cell, withoutNotes, wordOf } from './cell.ts'
import { DEFAULT_STARTS, HEADERS } from './words.ts'

type Meaning = keyof typeof HEADERS

const MEANINGS = new Map(
  Object.entries(HEADERS).flatMap(([meaning, words]) => words.map((word) => [word, meaning as Meaning])),
)

/** What a header says, by each side of a slash. */
export function meaningsOf(header: string): Meaning[] {
  return header.split('/').flatMap((side) => {
    const word = side.replace(/[\s_?*:：？-]+/g, ' ').trim()
    return DEFAULT_STARTS.some((start) => word.startsWith(start)) ? 'default' : (MEANINGS.get(word) ?? [])
  })
}

/**
 * The columns of a table whose first header may name settings. `isSure` is false where the names must tell.
 *
 *     | Variable | Type | Default | Description |
 */
export function columnsOf(headers: readonly Cell[]): { columns: Columns; isSure: boolean } | undefined {
  const [first = [], ...others] = headers.map((cell) => meaningsOf(wordOf(withoutNotes(cell))))
  const isNamed = first.includes('setting') || first.includes('variable')
  if (!isNamed && !first.includes('name')) return undefined
  const columns: Columns = { name: 0 }
  for (const [index, meanings] of others.entries())
    for (const meaning of meanings) if (meaning !== 'setting') columns[meaning satisfies Column] ??= index + 1
  return { columns, isSure: isNamed || columns.default !== undefined || columns.variable !== undefined }
}
