import * as text from '../../runtime/parsers.ts'
import type { Declared, TypeName } from '../model/declared-type.ts'
import type { ScalarType } from '../model/template.ts'

export type Kind = ScalarType | 'null' | 'list' | 'map'
type ReaderName = Extract<keyof typeof text, `read${string}`>

interface Meaning {
  /** How else a row may write it. */
  words: string[]
  kind: Kind
  reader: ReaderName
  /** What to set a variable to. */
  takes: string
}

export const TYPES: Record<TypeName, Meaning> = {
  string: { words: ['str', 'text', 'path'], kind: 'string', reader: 'readString', takes: 'any text' },
  secret: { words: [], kind: 'string', reader: 'readString', takes: 'any text' },
  number: { words: ['float'], kind: 'number', reader: 'readNumber', takes: 'a number such as 80 or 0.5' },
  integer: { words: ['int'], kind: 'number', reader: 'readInteger', takes: 'a whole number' },
  port: { words: [], kind: 'number', reader: 'readPort', takes: 'a port, from 0 to 65535' },
  boolean: { words: ['bool'], kind: 'boolean', reader: 'readBoolean', takes: 'true, false, 1, 0, yes, no, on or off' },
  url: { words: ['uri'], kind: 'string', reader: 'readUrl', takes: 'a URL such as https://example.com' },
  duration: { words: [], kind: 'number', reader: 'readDuration', takes: 'a duration such as 250ms, 30s, 5m, 2h or 7d' },
  object: { words: ['map'], kind: 'map', reader: 'readObject', takes: 'a JSON object' },
  json: { words: ['any'], kind: 'map', reader: 'readJson', takes: 'any JSON value' },
}

const READERS = { ...text }

/** The reader of a type, as the names of the functions that make it. Modules are written from this too. */
export function recipeOf({ name, choices, isList }: Declared) {
  const list = TYPES[name].kind === 'map' ? 'jsonListReader' : 'listReader'
  return { one: choices ?? TYPES[name].reader, list: isList ? list : undefined } as const
}

export function readerOf(declared: Declared): text.Reader {
  const { one, list } = recipeOf(declared)
  const read = typeof one === 'string' ? READERS[one] : text.choiceReader(one)
  return list ? READERS[list](read) : read
}

export function kindOfDeclared({ name, isList }: Declared): Kind {
  return isList ? 'list' : TYPES[name].kind
}

/** As a Type cell would say it, less the backticks. */
export function nameOfDeclared({ name, choices, isList }: Declared): string {
  const one = choices?.map((choice) => JSON.stringify(choice)).join(' | ')
  return isList ? `${one ? `(${one})` : name}[]` : (one ?? name)
}

/** What a text must be, as the end of "set it to". */
export function allowedBy({ name, choices, isList }: Declared): string {
  const one = choices ? `one of ${choices.join(', ')}` : TYPES[name].takes
  if (!isList) return one
  const list = TYPES[name].kind === 'map' ? 'a JSON list' : 'items between commas, or a JSON list'
  return one.startsWith('any ') ? list : `${list}, each ${one}`
}
