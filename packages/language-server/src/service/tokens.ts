import { type HighlightKind, highlightsOf } from '@mdconfig/parser/model'
import type { OpenConfig } from './open-config.ts'

/** The legend for `encodeTokens`. Prose is encoded as a comment with the modifier `documentation`. */
export const TOKEN_LEGEND = {
  tokenTypes: ['comment', 'property', 'string', 'number', 'keyword', 'variable'],
  tokenModifiers: ['documentation'],
}

const NO_MODIFIERS = 0
const DOCUMENTATION_MODIFIER = 1

/** A highlighted part of one line. Lines and characters are counted from 0. */
export interface Token {
  line: number
  character: number
  length: number
  kind: HighlightKind
}

/**
 * Returns the semantic tokens of a config, in the order of the text.
 *
 * @example
 * tokens(openText('- host: a')).map((token) => token.kind) // ['property', 'string']
 */
export function tokens(config: OpenConfig): Token[] {
  return highlightsOf(config.facts).map((highlight) => {
    const { line, character } = config.rangeOf(highlight).start
    return { line, character, length: highlight.end - highlight.start, kind: highlight.kind }
  })
}

/**
 * Encodes tokens for the protocol. Each takes five numbers, and its position is relative to the previous token.
 *
 * @example
 * encodeTokens([{ line: 0, character: 2, length: 4, kind: 'property' }]) // [0, 2, 4, 1, 0]
 */
export function encodeTokens(sortedTokens: readonly Token[]): number[] {
  const data: number[] = []
  let previous = { line: 0, character: 0 }
  for (const token of sortedTokens) {
    const deltaLine = token.line - previous.line
    const deltaCharacter = deltaLine === 0 ? token.character - previous.character : token.character
    const isProse = token.kind === 'prose'
    const type = TOKEN_LEGEND.tokenTypes.indexOf(isProse ? 'comment' : token.kind)
    data.push(deltaLine, deltaCharacter, token.length, type, isProse ? DOCUMENTATION_MODIFIER : NO_MODIFIERS)
    previous = token
  }
  return data
}
