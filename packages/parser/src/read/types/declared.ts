import * as editionParsers from '../../runtime/edition-parsers.ts'
import * as parsers from '../../runtime/parsers.ts'
import type { DeclaredType, TypeName } from '../model/declared-type.ts'
import type { ScalarType } from '../model/template.ts'
import { describeRange, limitsLength, spellRange } from './range.ts'

export type Kind = ScalarType | 'null' | 'list' | 'map'
type ParserName = Extract<keyof typeof PARSERS, `parse${string}`>

interface TypeDefinition {
  /** The other names that a Type cell can use. */
  aliases: string[]
  kind: Kind
  /** The function that parses a text of this type. */
  parser: ParserName
  /** What the type accepts, as it is worded in messages. */
  takes: string
  /** Whether only the edition has this type. */
  needsEdition?: true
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
  url: { aliases: ['uri'], kind: 'string', parser: 'parseUrl', takes: 'a URL such as scheme://host/path' },
  duration: {
    aliases: [],
    kind: 'number',
    parser: 'parseDuration',
    takes: 'a duration such as 250ms, 30s, 5m, 2h or 7d',
  },
  object: { aliases: ['map'], kind: 'map', parser: 'parseObject', takes: 'a JSON object' },
  json: { aliases: ['any'], kind: 'map', parser: 'parseJson', takes: 'any JSON value' },
  email: {
    aliases: [],
    kind: 'string',
    parser: 'parseEmail',
    takes: 'an email address such as me@example.com',
    needsEdition: true,
  },
  host: {
    aliases: ['hostname'],
    kind: 'string',
    parser: 'parseHost',
    takes: 'a host name or an IP address, without a scheme or a port',
    needsEdition: true,
  },
}

const PARSERS = { ...parsers, ...editionParsers }

/** Names the functions that make up the parser of a type. Generated modules are written from these names too. */
export function parserNamesFor(declared: DeclaredType) {
  const { name, choices, isList } = declared
  const list = TYPES[name].kind === 'map' ? 'jsonListParser' : 'listParser'
  return { item: choices ?? itemParserName(declared), list: isList ? list : undefined } as const
}

function itemParserName({ name, isStrict }: DeclaredType): ParserName {
  if (isStrict && name === 'url') return 'parseUrlWithScheme'
  if (isStrict && name === 'duration') return 'parseDurationWithUnit'
  return TYPES[name].parser
}

export function parserFor(declared: DeclaredType): parsers.TextParser {
  const { item, list } = parserNamesFor(declared)
  const { unit, range, allowsEmpty } = declared
  let parse: parsers.TextParser
  if (unit) parse = PARSERS.durationParser(unit)
  else parse = typeof item === 'string' ? PARSERS[item] : PARSERS.choiceParser(item)
  if (range) parse = PARSERS.withinRange(parse, range)
  if (allowsEmpty) parse = PARSERS.orEmpty(parse)
  return list ? PARSERS[list](parse) : parse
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

/** Returns the key of a type's parser. A base without the edition can have a `url` that is read differently. */
export function parserKeyFor(declared: DeclaredType): string {
  return nameOfDeclared(declared) + (declared.isStrict ? ' strict' : '')
}

/**
 * Returns a type as a Type cell would spell it, without the backticks. The rules come last, because the runtime tells a
 * string or JSON by the first word of a parser's key.
 */
export function nameOfDeclared(declared: DeclaredType): string {
  const words = [nameWithoutRules(declared)]
  if (declared.range) words.push(spellRange(declared.range, declared.name))
  if (declared.allowsEmpty) words.push('or empty')
  if (declared.unit) words.push(`(${declared.unit})`)
  if (declared.isSecret) words.push('(secret)')
  return words.join(' ')
}

function nameWithoutRules({ name, choices, isList }: DeclaredType): string {
  if (!choices) return isList ? `${name}[]` : name
  const union = choices.map((choice) => JSON.stringify(choice)).join(' | ')
  return isList ? `(${union})[]` : union
}

/** Describes the texts that a type accepts. The result completes the phrase "set it to". */
export function describeAllowed(declared: DeclaredType): string {
  const { name, isList } = declared
  const item = describeItem(declared) + (declared.allowsEmpty ? ', or an empty value' : '')
  if (!isList) return item
  const list = TYPES[name].kind === 'map' ? 'a JSON list' : 'comma-separated items, or a JSON list'
  if (item.startsWith('any ')) return list
  return `${list}, each ${item}`
}

function describeItem({ name, choices, range, unit, isStrict }: DeclaredType): string {
  if (choices) return `one of ${choices.join(', ')}`
  const limits = range ? ` that is ${describeRange(range, name)}` : ''
  if (name === 'duration' && unit) return `a duration${limits}, where a bare number has the unit ${unit}`
  if (name === 'duration' && isStrict) return `a duration${limits}, with a unit: ms, s, m, h, d or w`
  if (name === 'url' && isStrict) return 'a URL with a scheme, as in scheme://host/path'
  if (!range) return TYPES[name].takes
  if (limitsLength(name)) return `text${limits}`
  return `a ${name === 'integer' ? 'whole number' : name}${limits}`
}
