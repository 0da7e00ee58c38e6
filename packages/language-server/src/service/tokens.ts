import { isComment, type Key, type Origin, type Span, trimSpan } from '@mdconfig/parser/model'
import type { OpenConfig } from './config.ts'

export const TOKEN_LEGEND = {
  tokenTypes: ['comment', 'property', 'string', 'number', 'keyword', 'variable'],
  tokenModifiers: ['documentation'],
}

/** Prose is a comment with the modifier `documentation`. */
type TokenKind = 'prose' | 'comment' | 'property' | 'string' | 'number' | 'keyword' | 'variable'

/** A stretch of one line, counted from 0. */
export interface Token {
  line: number
  character: number
  length: number
  kind: TokenKind
}

/** Which text is a key, a value, a comment or prose. The tokens are in order, and do not overlap. */
export function tokens(config: OpenConfig): Token[] {
  const { lines, roles, facts } = config
  const spans: (Span & { kind: TokenKind })[] = []
  const add = ({ start, end }: Span, kind: TokenKind): void => void spans.push({ start, end, kind })
  const addText = (read: Key | Origin, kind: TokenKind): void => {
    for (const piece of read.pieces ?? []) {
      if (isComment(piece)) add(piece, 'comment')
      else add({ start: Math.max(piece.start, read.start), end: Math.min(piece.end, read.end) }, kind)
    }
  }

  for (const [index, line] of roles.entries())
    if (line && line.role !== 'data')
      add({ start: lines.starts[index] ?? 0, end: lines.endOf(index + 1) }, line.role === 'prose' ? 'prose' : 'comment')
  for (const { form, key, value, line, start, end } of facts.document.roles?.passages ?? []) {
    if (key) addText(key, 'property')
    if (value?.pieces) addText(value, kindOf(value))
    else if (value) add(form === 'code' ? { start, end } : value, kindOf(value))
    // The comment after a key that has its value below.
    for (const piece of line?.pieces.filter(isComment) ?? []) add(piece, 'comment')
  }

  const found: Token[] = []
  let done = 0
  for (const { start, end, kind } of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    for (let from = Math.max(start, done); from < end; ) {
      const { line, column } = lines.position(from)
      const part = trimSpan(lines.text, from, Math.min(end, lines.endOf(line)))
      const character = config.markOn(line - 1) + column - 1 + part.start - from
      if (part.start < part.end) found.push({ line: line - 1, character, length: part.end - part.start, kind })
      from = lines.endOf(line) + 1
    }
    done = Math.max(done, end)
  }
  return found
}

function kindOf({ value, template, isCheckbox }: Origin): TokenKind {
  if (template) return 'variable'
  return isCheckbox || (typeof value !== 'string' && typeof value !== 'number')
    ? 'keyword'
    : typeof value === 'string'
      ? 'string'
      : 'number'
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
