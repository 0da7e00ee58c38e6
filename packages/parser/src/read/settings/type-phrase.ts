import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import { TYPES } from '../types/declared.ts'
import { type Cell, normalizedText } from './cell.ts'
import { type Limit, parseLimits } from './range-text.ts'
import { CHINESE_LIST_TYPE, DURATION_UNITS, LIST_TYPES, MORE_TYPE_WORDS } from './words.ts'

/** What a Type cell says in the edition. */
export interface TypePhrase {
  /** This is `undefined` if the cell holds only a range, or is not understood. */
  type: DeclaredType | undefined
  /** Whether everything outside the parentheses is understood. */
  isClear: boolean
  isSecret: boolean
  limits: Limit[]
  /** The notes that are not rules. */
  otherNotes: string[]
}

/** The words that name a type in the edition. */
export const EDITION_TYPE_WORDS = new Map<string, TypeName>(MORE_TYPE_WORDS)
for (const [name, { aliases }] of Object.entries(TYPES)) {
  for (const word of [name, ...aliases]) EDITION_TYPE_WORDS.set(word, name as TypeName)
}

const NOTE = /[(（]([^()（）]*)[)）]/g
/** A comma inside a number such as `1,000` does not separate notes. */
const BETWEEN_NOTES = /[;，；]|,(?!\d{3})/
const SECRET = /(?:^| )secret(?= |$|,|\[)/
const OR_EMPTY = / or empty\b/
/** Splits `integer[] 1..16` into the word, the brackets and the rest. */
const WORD_AND_REST = /^(\p{L}*)(\[\])?[ ,:]*(.*)$/u

/**
 * Parses a cell such as one of these:
 *
 *     integer 1..16      secret url      duration (seconds, 1-60)      string or empty
 */
export function parseTypePhrase(cell: Cell): TypePhrase {
  const text = normalizedText(cell).replace(/\s+/g, ' ')
  const head = text.replace(NOTE, ' ').replace(/ +/g, ' ').trim()
  const phrase: TypePhrase = { type: undefined, isClear: false, isSecret: false, limits: [], otherNotes: [] }
  parseHead(phrase, head)
  // Among choices, a code span with the word is only one of the values.
  if (!phrase.isClear) phrase.isSecret = SECRET.test(cell.text.toLowerCase())

  const notes = Array.from(text.matchAll(NOTE), ([, note = '']) => note)
  if (cell.text) notes.push(cell.italics.toLowerCase().replace(/[()*_`]/g, ''))
  for (const note of notes.flatMap((each) => each.split(BETWEEN_NOTES)).map((each) => each.trim())) {
    if (note && !addRule(phrase, note)) phrase.otherNotes.push(note)
  }
  return phrase
}

function parseHead(phrase: TypePhrase, head: string): void {
  phrase.isSecret = SECRET.test(head)
  const words = head.replace(OR_EMPTY, '').replace(SECRET, '').trim()
  const [, word = '', brackets, afterWord = ''] = WORD_AND_REST.exec(words) ?? []

  phrase.type = typeOfWord(word)
  const rest = phrase.type || !word ? afterWord : words
  if (phrase.isSecret) phrase.type ??= { name: 'string' }
  if (phrase.type && brackets) phrase.type.isList = true

  phrase.isClear = (!rest || addRule(phrase, rest)) && (!OR_EMPTY.test(head) || addRule(phrase, 'or empty'))
  if (!phrase.isClear) phrase.type = undefined
}

function typeOfWord(word: string): DeclaredType | undefined {
  if (LIST_TYPES.includes(word) || word === CHINESE_LIST_TYPE) return { name: 'string', isList: true }
  const name = EDITION_TYPE_WORDS.get(word)
  return name && { name }
}

/** Adds the rule that a text states, and returns whether it states one. */
function addRule(phrase: TypePhrase, text: string): boolean {
  const { type } = phrase
  const unit = DURATION_UNITS.get(text.replace(/^in /, ''))
  const limits = parseLimits(text)
  if (text === 'secret') phrase.isSecret = true
  else if (text === 'or empty' && type?.name === 'string' && !type.isList) type.allowsEmpty = true
  else if (unit && type?.name === 'duration') type.unit = unit
  else if (limits) phrase.limits.push(...limits)
  else return false
  return true
}
