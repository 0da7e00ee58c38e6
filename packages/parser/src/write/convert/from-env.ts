import { setKey, type ValueMap } from '../../base/data/value.ts'
import { lineEnd, skipIndent } from '../../base/source/span.ts'
import { looksSecret } from './secrets.ts'
import type { ForeignSource } from './source.ts'

const NAME = /(?:export\s+)?([\w.-]+)(?:\s*=|:\s)/y
/** A quoted value may start on a later line and run over lines, and only a comment may follow it. */
const QUOTED = /\s*(["'`])(?:\\\1|(?!\1)[\s\S])*\1(?=[ \t]*(?:#|\n|$))/y
const UNQUOTED = /[^#\n]*/y
const IN_QUOTES = /^(["'`])([\s\S]*)\1$/

/** A `.env` file, by the rules of dotenv. Every value is a string. */
export function fromEnv(source: ForeignSource, { warnsOfSecrets = true } = {}): ValueMap {
  const { text } = source
  const map: ValueMap = {}
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null =>
    Object.assign(pattern, { lastIndex: at }).exec(text)
  for (let start = skipIndent(text, 0); start < text.length; ) {
    const [head = '', name] = matchAt(NAME, start) ?? []
    const from = start + head.length
    const typed = name === undefined ? '' : ((matchAt(QUOTED, from) ?? matchAt(UNQUOTED, from))?.[0] ?? '')
    const rest = skipIndent(text, from + typed.length)
    const end = lineEnd(text, rest)
    if (name !== undefined) {
      const value = unquoted(typed.trim())
      if (Object.hasOwn(map, name)) source.warn(start, `${name} is set again, and this value wins`)
      if (value !== '' && warnsOfSecrets && looksSecret(name, value))
        source.warn(
          start,
          `${name} looks like a secret, and a config is committed and bundled; turn "variables" on, and write $\{${name}} instead`,
        )
      setKey(map, name, value)
      source.place([name], start, from + typed.trimEnd().length)
    }
    if (text[rest] === '#') source.comments.push({ start: rest, end })
    else if (rest < end) source.warn(start, 'this line is no NAME=value, so it is left out, as dotenv leaves it out')
    start = skipIndent(text, end + 1)
  }
  return map
}

function unquoted(typed: string): string {
  const text = IN_QUOTES.exec(typed)?.[2] ?? typed
  return typed.startsWith('"') ? text.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : text
}
