import { type HighlightKind, highlightsOf } from '@mdconfig/parser/model'
import type { OpenConfig } from './config.ts'

/** Prose is a comment with the modifier `documentation`. */
export const TOKEN_LEGEND = {
  tokenTypes: ['comment', 'property', 'string', 'number', 'keyword', 'variable'],
  tokenModifiers: ['documentation'],
}

/** A stretch of one line, counted from 0. */
export interface Token {
  line: number
  character: number
  length: number
  kind: HighlightKind
}

export function tokens(config: OpenConfig): Token[] {
  return highlightsOf(config.facts).map((mark) => ({
    ...config.rangeOf(mark).start,
    length: mark.end - mark.start,
    kind: mark.kind,
  }))
}

/** As the protocol has them: five numbers each, relative to the token before. */
export function encodeTokens(all: readonly Token[]): number[] {
  return all.flatMap(({ line, character, length, kind }, index) => {
    const previous = all[index - 1] ?? { line: 0, character: 0 }
    const type = TOKEN_LEGEND.tokenTypes.indexOf(kind === 'prose' ? 'comment' : kind)
    return [
      line - previous.line,
      character - (line === previous.line ? previous.character : 0),
      length,
      type,
      Number(kind === 'prose'),
    ]
  })
}
