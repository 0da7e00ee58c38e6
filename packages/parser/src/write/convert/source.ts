import { formatPath } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import { printable, quote, shorten } from '../../base/diagnostics/printable.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import type { Span } from '../../base/source/span.ts'
import { displayWidth } from '../../base/source/width.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Format } from '../../read/model/options.ts'

export type DataPath = readonly (string | number)[]

/** An entry or element, from its key or first character to the end of its value. */
export interface ValueLocation extends Span {
  path: DataPath
}

export interface Conversion {
  markdown: string
  warnings: string[]
}

/** The number of characters that an error's code frame shows before the error. */
const FRAME_LEAD = 60
/** A variable such as `${PORT}` or `${PORT:-80}`. */
const VARIABLE = /\$\{[a-z_]\w*(?::-.*)?\}/i
/** YAML aliases may add this size to the data, or `MAX_ALIAS_GROWTH` times the length of the text if that is more. */
const MIN_ALIAS_LIMIT = 2_000_000
const MAX_ALIAS_GROWTH = 100
/** The start of a hexadecimal, octal or binary number, such as `0xFF`. */
const RADIX_PREFIX = /^[+-]?0[xob]/i

/** A JSON, YAML, TOML or `.env` text. The language's reader returns the data, and records all positions here. */
export class ForeignSource {
  readonly text: string
  readonly lines: LineIndex
  readonly locations: ValueLocation[] = []
  /** The span of a comment includes its marker, such as `#`. */
  readonly comments: Span[] = []
  /** The original text of numbers that must be written the same way, such as `4.90`. */
  readonly spellings: { path: DataPath; text: string }[] = []
  readonly warnings: string[] = []
  readonly #values: Format['values'] | undefined

  constructor(text: string, values: Format['values'] | undefined) {
    this.text = text
    this.lines = new LineIndex(text)
    this.#values = values
  }

  /** The size that YAML aliases may add to the data. */
  get aliasLimit(): number {
    return Math.max(MIN_ALIAS_LIMIT, MAX_ALIAS_GROWTH * this.text.length)
  }

  addLocation(path: DataPath, start: number, end: number): void {
    if (path.at(-1) === '') {
      this.fail(
        start,
        `${formatPath(path)} has a key that is empty, which Markdown cannot show; rename it, for example to "."`,
      )
    }
    this.locations.push({ path, start, end })
  }

  /**
   * Returns a number, or its original text if writing it as Markdown would change it. `mayRespell` lets `1.50`
   * become 1.5, for languages in which nobody means a version by it.
   */
  readNumber(value: number, raw: string, path: DataPath, offset: number, mayRespell: boolean): Value {
    const isJson = isJsonNumber(raw) && !Object.is(value, -0)
    const readBack = typedValue(String(value))
    if (this.#values === 'json' && isJson && typeof readBack === 'number') {
      this.spellings.push({ path, text: raw })
      return value
    }
    if (!Object.is(readBack, value)) return this.keepAsText(raw, path, offset)
    if (String(value) === raw) return value
    if (!isExact(value, raw)) return this.keepAsText(raw, path, offset)
    if (mayRespell) return value
    const hint = isJson ? '; --values json keeps it a number' : `; write it as ${value} to keep it a number`
    return this.keepAsText(raw, path, offset, hint)
  }

  /** Returns the value of a YAML key that has nothing after its colon. */
  emptyValue(): Value {
    return null
  }

  /** Returns the original text of a value, and warns that it becomes a string. */
  keepAsText(raw: string, path: DataPath, offset: number, hint = ''): string {
    this.warn(offset, `${formatPath(path)} becomes the string ${quote(raw)}, to keep its text${hint}`)
    return raw
  }

  /** Warns if a value contains a variable such as `${PORT}`, which the result does not read. */
  warnIfVariable(path: DataPath, value: unknown, offset: number): void {
    if (typeof value !== 'string' || !VARIABLE.test(value)) return
    this.warn(
      offset,
      `${formatPath(path)} contains a variable, which stays text; the option "variables" would read it, with the type of its default once its backticks are removed`,
    )
  }

  warn(offset: number, message: string): void {
    this.warnings.push(printable(`line ${this.lines.position(offset).line}: ${message}`))
  }

  /** Throws an error with the line number and a code frame. */
  fail(offset: number, cause: string, hint?: string): never {
    const message = hint ? `${cause}; ${hint}` : cause
    const { line, column } = this.lines.position(Math.min(offset, this.text.trimEnd().length))
    const from = Math.max(0, column - 1 - FRAME_LEAD)
    const excerptStart = this.lines.offset({ line, column: from + 1 })
    const excerpt = printable(this.text.slice(excerptStart, this.lines.endOf(line))).replaceAll('\t', ' ')
    const gutter = ' '.repeat(String(line).length + 2)
    const caret = `${' '.repeat(displayWidth(excerpt.slice(0, column - 1 - from)))}^`
    throw new SyntaxError(
      `line ${line}: ${printable(message)}\n  ${line} | ${shorten(excerpt, 2 * FRAME_LEAD)}\n${gutter} | ${caret}`,
    )
  }
}

function isJsonNumber(text: string): boolean {
  return typeof typedValue(text, 'json') === 'number'
}

/** Returns whether parsing a number kept every digit. */
export function isExact(value: number, raw: string): boolean {
  if (RADIX_PREFIX.test(raw)) return Number.isSafeInteger(value)
  // Rewrite `+1_000`, `.5` and `5.` in JSON's syntax.
  const normalized = raw
    .replace(/^\+|_/g, '')
    .replace(/^(-?)\./, '$10.')
    .replace(/\.(?!\d)/, '')
  return isJsonNumber(normalized)
}
