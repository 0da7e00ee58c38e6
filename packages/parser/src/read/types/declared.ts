import * as parsers from '../../runtime/parsers.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import type { ScalarType } from '../model/template.ts'

export type Kind = ScalarType | 'null' | 'list' | 'map'
type ParserName = Extract<keyof typeof parsers, `parse${string}`>

interface TypeDefinition {
  /** The other names that a Type cell can use. */
  aliases: string[]
  kind: Kind
  /** The function that parses a text of this type. */
  parser: ParserName
  /** What the type accepts, as it is worded in messages. */
  takes: string
}

export const TYPES: Record<TypeName, TypeDefinition> = {
  string: { aliases: ['str', 'text', 'path'], kind: 'string', parser: 'parseString', takes: 'any text' },
  secret: { aliases: [], kind: 'string', parser: 'parseString', takes: 'any text' },
  number: { aliases: ['float'], kind: 'number', parser: 'parseNumber', takes: 'a number such as 80 or 0.5' },
  integer: { aliases: ['int'], kind: 'number', parser: 'parseInteger', takes: 'a whole number' },
  port: { aliases: [], kind: 'number', parser: 'parsePort', takes: 'a port, from 0 to 65535' },
  boolean: {
    aliases: ['bool'],
    kind: 'boolean',
    parser: 'parseBoolean',
    takes: 'true, false, 1, 0, yes, no, on or off',
  },
  url: { aliases: ['uri'], kind: 'string', parser: 'parseUrl', takes: 'a URL such as https://example.com' },
  duration: {
    aliases: [],
    kind: 'number',
    parser: 'parseDuration',
    takes: 'a duration such as 250ms, 30s, 5m, 2h or 7d',
  },
  object: { aliases: ['map'], kind: 'map', parser: 'parseObject', takes: 'a JSON object' },
  json: { aliases: ['any'], kind: 'map', parser: 'parseJson', takes: 'any JSON value' },
}

const PARSERS = { ...parsers }

/** Names the functions that make up the parser of a type. Generated modules are written from these names too. */
export function parserNamesFor({ name, choices, isList }: DeclaredType) {
  const list = TYPES[name].kind === 'map' ? 'jsonListParser' : 'listParser'
  return { item: choices ?? TYPES[name].parser, list: isList ? list : undefined } as const
}

export function parserFor(declared: DeclaredType): parsers.TextParser {
  const names = parserNamesFor(declared)
  const parseItem = typeof names.item === 'string' ? PARSERS[names.item] : parsers.choiceParser(names.item)
  if (!names.list) return parseItem
  return PARSERS[names.list](parseItem)
}

/** Returns the choice that a word names. An exact match is preferred to one in lower case. */
export function findChoice(declared: DeclaredType | undefined, word: string): string | undefined {
  return [word, word.toLowerCase()].find((text) => declared?.choices?.includes(text))
}

/** Whether a text starts as a JSON object or array does. */
export function startsLikeJson(text: string): boolean {
  return text.startsWith('{') || text.startsWith('[')
}

export function kindOfDeclared({ name, isList }: DeclaredType): Kind {
  return isList ? 'list' : TYPES[name].kind
}

/** Returns a type as a Type cell would spell it, without the backticks. */
export function nameOfDeclared({ name, choices, isList }: DeclaredType): string {
  if (!choices) return isList ? `${name}[]` : name
  const union = choices.map((choice) => JSON.stringify(choice)).join(' | ')
  return isList ? `(${union})[]` : union
}

/** Describes the texts that a type accepts. The result completes the phrase "set it to". */
export function describeAllowed({ name, choices, isList }: DeclaredType): string {
  const item = choices ? `one of ${choices.join(', ')}` : TYPES[name].takes
  if (!isList) return item
  const list = TYPES[name].kind === 'map' ? 'a JSON list' : 'items between commas, or a JSON list'
  if (item.startsWith('any ')) return list
  return `${list}, each ${item}`
}
