// The TOML parser passes each character of a string or a number as an argument to one call, so a long one overflows the
// stack. A long string is therefore replaced with a placeholder, and parsed in pieces.
import type { AST } from 'toml-eslint-parser'
import { messageOf } from '../../base/diagnostics/printable.ts'
import type { ForeignSource } from './source.ts'

type Toml = typeof import('toml-eslint-parser')

const MAX_STRING_LENGTH = 20_000
/** A comment, or a string in any of its four forms. A group captures the closing quotes, if there are any. */
const COMMENT_OR_STRING =
  /#[^\n]*|"""(?:[^"\\]+|\\.|"(?!""))*("{3,5})?|'''(?:[^']+|'(?!''))*('{3,5})?|"(?:[^"\\\n]+|\\[^\n])*(")?|'[^'\n]*(')?/gs
/** A piece of a basic string. It never ends inside an escape. */
const BASIC_PIECE = /(?:\\[ \t\n]+|\\U\w{8}|\\u\w{4}|\\x\w{2}|\\.|.){1,10000}/gsu
const LITERAL_PIECE = /.{1,10000}/gsu
const LONG_NUMBER = /\b\w{20000}/

/** Parses a TOML text, whose strings can have any length. */
export function parseToml(toml: Toml, source: ForeignSource): AST.TOMLProgram {
  const longStrings = new Map<number, string>()
  const pieces: string[] = []
  let end = 0
  for (const match of source.text.matchAll(COMMENT_OR_STRING)) {
    const [token, ...closingQuotes] = match
    if (token.length <= MAX_STRING_LENGTH || !closingQuotes.some(Boolean)) continue
    longStrings.set(match.index, readLongString(toml, source, token, match.index))
    pieces.push(source.text.slice(end, match.index), emptyString(token.length))
    end = match.index + token.length
  }

  const program = parseText(toml, source, pieces.join('') + source.text.slice(end), 0)
  if (longStrings.size === 0) return program
  toml.traverseNodes(program, {
    enterNode(node) {
      if (node.type === 'TOMLValue' && node.kind === 'string') node.value = longStrings.get(node.range[0]) ?? node.value
    },
    leaveNode() {},
  })
  return program
}

/** Returns an empty string that is written in `length` characters. A backslash at a line's end skips white space. */
function emptyString(length: number): string {
  return `${'"""\\\n'.padEnd(length - 3)}"""`
}

function readLongString(toml: Toml, source: ForeignSource, token: string, offset: number): string {
  const quote = token.charAt(0)
  const isMultiline = token.startsWith(quote.repeat(3))
  const closing = isMultiline ? quote.repeat(3) : quote
  // A multi-line string drops a line break at its start, so each piece gets one to drop.
  const opening = isMultiline ? `${closing}\n` : closing
  const bodyStart = token.startsWith(opening) ? opening.length : closing.length
  const body = token.slice(bodyStart, -closing.length)

  const prefix = `a=${opening}`
  let value = ''
  for (const piece of body.matchAll(quote === '"' ? BASIC_PIECE : LITERAL_PIECE)) {
    const shift = offset + bodyStart + piece.index - prefix.length
    const program = parseText(toml, source, prefix + piece[0] + closing, shift)
    value += (toml.getStaticTOMLValue(program) as { a: string }).a
  }
  return value
}

/** `shift` turns an offset in `text` into an offset in the source. */
function parseText(toml: Toml, source: ForeignSource, text: string, shift: number): AST.TOMLProgram {
  try {
    return toml.parseTOML(text, { tomlVersion: 'latest' })
  } catch (thrown) {
    const longNumber = thrown instanceof RangeError ? LONG_NUMBER.exec(text) : null
    if (longNumber) return source.fail(shift + longNumber.index, 'this number is too long', 'put it in quotation marks')
    const { index = 0 } = thrown as { index?: number }
    return source.fail(shift + index, messageOf(thrown))
  }
}
