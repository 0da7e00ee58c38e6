import { setKey, type ValueMap } from '../../base/data/value.ts'
import { lineEnd, skipIndent } from '../../base/source/span.ts'
import { looksSecret } from './secrets.ts'
import type { ForeignSource } from './source.ts'

/** The start of an assignment, such as `PORT=`, `export PORT =` or `PORT: `. The group is the name. */
const NAME = /(?:export\s+)?([\w.-]+)(?:\s*=|:\s)/y
/** A quoted value may start on a later line and span several lines, and only a comment may follow it. */
const QUOTED = /\s*(["'`])(?:\\\1|(?!\1)[\s\S])*\1(?=[ \t]*(?:#|\n|$))/y
const UNQUOTED = /[^#\n]*/y
/** A text in matching quotes, such as `"a b"`. The second group is the content. */
const IN_QUOTES = /^(["'`])([\s\S]*)\1$/

/** Reads a `.env` file by the rules of dotenv. Every value is a string. */
export function fromEnv(source: ForeignSource, { warnsOfSecrets = true } = {}): ValueMap {
  const { text } = source
  const map: ValueMap = {}
  let start = skipIndent(text, 0)
  while (start < text.length) {
    const assignment = readAssignment(text, start)
    if (assignment) {
      const { name, value } = assignment
      if (Object.hasOwn(map, name)) source.warn(start, `${name} is set more than once, and this value is used`)
      if (warnsOfSecrets && value !== '' && looksSecret(name, value)) {
        source.warn(
          start,
          `${name} looks like a secret, and a config is committed and bundled; turn "variables" on, and write $\{${name}} instead`,
        )
      }
      setKey(map, name, value)
      source.addLocation([name], start, assignment.valueEnd)
    }

    const rest = skipIndent(text, assignment?.end ?? start)
    const end = lineEnd(text, rest)
    if (text[rest] === '#') source.comments.push({ start: rest, end })
    else if (rest < end) source.warn(start, 'this line is not in the form NAME=value, so it is skipped, as in dotenv')
    start = skipIndent(text, end + 1)
  }
  return map
}

interface Assignment {
  name: string
  value: string
  valueEnd: number
  /** The offset after any white space that follows the value. */
  end: number
}

function readAssignment(text: string, start: number): Assignment | undefined {
  const match = matchAt(NAME, text, start)
  if (!match) return undefined
  const [prefix, name = ''] = match
  const valueStart = start + prefix.length
  const [raw = ''] = matchAt(QUOTED, text, valueStart) ?? matchAt(UNQUOTED, text, valueStart) ?? []
  return { name, value: unquote(raw.trim()), valueEnd: valueStart + raw.trimEnd().length, end: valueStart + raw.length }
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

function unquote(raw: string): string {
  const text = IN_QUOTES.exec(raw)?.[2] ?? raw
  if (!raw.startsWith('"')) return text
  return text.replaceAll('\\n', '\n').replaceAll('\\r', '\r')
}
