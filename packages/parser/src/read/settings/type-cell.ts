import type { Choice } from '../../runtime/parsers.ts'
import { typedValue } from '../inline/typed.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import { parserFor, TYPES } from '../types/declared.ts'
import { type Cell, CODE, withoutNotes, wordOf } from './cell.ts'
import { LIST_TYPES, TYPESCRIPT_TYPES } from './words.ts'

export const TYPE_WORDS = new Map(
  Object.entries(TYPES).flatMap(([name, { words }]) => [name, ...words].map((word) => [word, name as TypeName])),
)

/** Between or round code spans, these make a range or some examples of them. */
const OPEN_ENDED = new RegExp(
  `${CODE} ?(?:-|–|~|to|\\.\\.) ?${CODE}|\\.{3}|…|\\b(?:e\\.g|etc|example|such as|like|any|between|or an?|custom|separated)\\b`,
  'i',
)
const QUOTED = /^(["']).*\1$/

/**
 *     port      string[] (comma-separated)      `debug` \| `info`
 */
export function readType(whole: Cell, defaultText: string | undefined): DeclaredType | undefined {
  const word = wordOf(withoutNotes(whole))
  if (LIST_TYPES.includes(word)) return { name: 'string', isList: true }
  const isList = word.endsWith('[]')
  const name = TYPE_WORDS.get(isList ? word.slice(0, -2) : word)
  return name ? { name, ...(isList && { isList }) } : readChoice(whole, undefined, defaultText)
}

/** Two or more code spans as a choice. The `type` that the row names too says how they read. */
export function readChoice(
  whole: Cell,
  type: DeclaredType | undefined,
  defaultText: string | undefined,
): DeclaredType | undefined {
  const { text, codes } = withoutNotes(whole)
  const texts = codes.map((code) => code.text)
  const isTypeWord = (one: string): boolean => TYPESCRIPT_TYPES.includes(one.replace(/\[\]$/, '').toLowerCase())
  const namesTypes = texts.some(isTypeWord) && !texts.some((one) => isTypeWord(one) && one === defaultText)
  if (codes.length < 2 || OPEN_ENDED.test(text) || namesTypes || texts.some((one) => /<.+>/.test(one))) return undefined
  // These read more texts than a row could list.
  if (type && (type.choices || ['boolean', 'duration', 'secret', 'object', 'json'].includes(type.name)))
    return undefined
  const read = type ? parserFor({ name: type.name }) : typedValue
  const values = texts.map((one) => (QUOTED.test(one) ? one.slice(1, -1) : (read(one) ?? one)))
  const choices = [...new Set(values.map((value, at) => (typeof value === 'object' ? texts[at] : value) as Choice))]
  const all = (kind: string): boolean => choices.every((choice) => typeof choice === kind)
  if (all('boolean')) return { name: 'boolean' }
  return { name: all('number') ? 'number' : 'string', choices, ...(type?.isList && { isList: true }) }
}
