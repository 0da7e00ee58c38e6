import * as text from '../../runtime/parsers.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import type { ScalarType } from '../model/template.ts'

export type Kind = ScalarType | 'null' | 'list' | 'map'
type ReaderName = Extract<keyof typeof text, `parse${string}`>

interface Meaning {
  /** How else a row may write it. */
  words: string[]
  kind: Kind
  reader: ReaderName
  /** What to set a variable to. */
  takes: string
}

export const TYPES: Record<TypeName, Meaning> = {
  string: { words: ['str', 'text', 'path'], kind: 'string', reader: 'parseString', takes: 'any text' },
  secret: { words: [], kind: 'string', reader: 'parseString', takes: 'any text' },
  number: { words: ['float'], kind: 'number', reader: 'parseNumber', takes: 'a number such as 80 or 0.5' },
  integer: { words: ['int'], kind: 'number', reader: 'parseInteger', takes: 'a whole number' },
  port: { words: [], kind: 'number', reader: 'parsePort', takes: 'a port, from 0 to 65535' },
  boolean: { words: ['bool'], kind: 'boolean', reader: 'parseBoolean', takes: 'true, false, 1, 0, yes, no, on or off' },
  url: { words: ['uri'], kind: 'string', reader: 'parseUrl', takes: 'a URL such as https://example.com' },
  duration: {
    words: [],
    kind: 'number',
    reader: 'parseDuration',
    takes: 'a duration such as 250ms, 30s, 5m, 2h or 7d',
  },
  object: { words: ['map'], kind: 'map', reader: 'parseObject', takes: 'a JSON object' },
  json: { words: ['any'], kind: 'map', reader: 'parseJson', takes: 'any JSON value' },
}

const READERS = { ...text }

/** The reader of a type, as the names of the functions that make it. Modules are written from this too. */
export function parserNamesFor({ name, choices, isList }: DeclaredType) {
  const list = TYPES[name].kind === 'map' ? 'jsonListParser' : 'listParser'
  return { one: choices ?? TYPES[name].reader, list: isList ? list : undefined } as const
}

export function parserFor(declared: DeclaredType): text.TextParser {
  const { one, list } = parserNamesFor(declared)
  const read = typeof one === 'string' ? READERS[one] : text.choiceParser(one)
  return list ? READERS[list](read) : read
}

export function kindOfDeclared({ name, isList }: DeclaredType): Kind {
  return isList ? 'list' : TYPES[name].kind
}

/** As a Type cell would say it, less the backticks. */
export function nameOfDeclared({ name, choices, isList }: DeclaredType): string {
  const one = choices?.map((choice) => JSON.stringify(choice)).join(' | ')
  return isList ? `${one ? `(${one})` : name}[]` : (one ?? name)
}

/** What a text must be, as the end of "set it to". */
export function describeAllowed({ name, choices, isList }: DeclaredType): string {
  const one = choices ? `one of ${choices.join(', ')}` : TYPES[name].takes
  if (!isList) return one
  const list = TYPES[name].kind === 'map' ? 'a JSON list' : 'items between commas, or a JSON list'
  return one.startsWith('any ') ? list : `${list}, each ${one}`
}
