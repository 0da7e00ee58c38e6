import { formatPath } from '../../base/data/path.ts'
import type { Value } from '../../base/data/value.ts'
import { printable, quote, shorten } from '../../base/diagnostics/printable.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import type { Span } from '../../base/source/span.ts'
import { displayWidth } from '../../base/source/width.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Format } from '../../read/model/options.ts'

export type Steps = readonly (string | number)[]

/** An entry or element, from its key or first character to the end of its value. */
export interface ValueLocation extends Span {
  path: Steps
}

const FRAME_LEAD = 60

/** A text that is being converted. A language's reader gives its data, and tells this where everything stands. */
export class ForeignSource {
  readonly text: string
  readonly lines: LineIndex
  readonly locations: ValueLocation[] = []
  /** Each with its marker. */
  readonly comments: Span[] = []
  readonly spellings: { path: Steps; text: string }[] = []
  readonly warnings: string[] = []
  readonly #values: Format['values'] | undefined

  constructor(text: string, values: Format['values'] | undefined) {
    this.text = text
    this.lines = new LineIndex(text)
    this.#values = values
  }

  place(path: Steps, start: number, end: number): void {
    if (path.at(-1) === '')
      this.refuse(
        start,
        `${formatPath(path)} has a key that is empty, which Markdown cannot show; rename it, say to "."`,
      )
    this.locations.push({ path, start, end })
  }

  /**
   * The value for a number that is written `typed`: itself, or that text if it would change. `mayRespell` lets `1.50`
   * become 1.5, for languages in which nobody means a version by it.
   */
  number(value: number, typed: string, path: Steps, offset: number, mayRespell: boolean): Value {
    const isJson = typeof typedValue(typed, 'json') === 'number' && !Object.is(value, -0)
    if (this.#values === 'json' && isJson && typeof typedValue(String(value)) === 'number') {
      this.spellings.push({ path, text: typed })
      return value
    }
    const isWritable = Object.is(typedValue(String(value)), value)
    // Only a decimal fraction can have lost digits and still be writable.
    const isExact =
      isJson ||
      typeof typedValue(
        typed
          .replace(/^\+|_/g, '')
          .replace(/^(-?)\./, '$10.')
          .replace(/\.(?!\d)/, ''),
        'json',
      ) === 'number' ||
      /^[+-]?0[xob]/i.test(typed)
    if (isWritable && (String(value) === typed || (mayRespell && isExact))) return value
    const way =
      isJson && isWritable
        ? '; --values json keeps it a number'
        : isWritable && isExact
          ? `; write it as ${value} to keep it a number`
          : ''
    return this.keepText(typed, path, offset, way)
  }

  /** The value of YAML's bare `key:`. */
  nothing(): Value {
    return null
  }

  keepText(typed: string, path: Steps, offset: number, way = ''): string {
    this.warn(offset, `${formatPath(path)} becomes the string ${quote(typed)}, to keep its text${way}`)
    return typed
  }

  warn(offset: number, message: string): void {
    this.warnings.push(printable(`line ${this.lines.position(offset).line}: ${message}`))
  }

  /** Throws an error with the line and a frame. */
  refuse(offset: number, message: string): never {
    const { line, column } = this.lines.position(Math.min(offset, this.text.trimEnd().length))
    const from = Math.max(0, column - 1 - FRAME_LEAD)
    const typed = printable(
      this.text.slice(this.lines.offset({ line, column: from + 1 }), this.lines.endOf(line)),
    ).replaceAll('\t', ' ')
    const gutter = ' '.repeat(String(line).length + 2)
    const mark = `${' '.repeat(displayWidth(typed.slice(0, column - 1 - from)))}^`
    throw new SyntaxError(
      `line ${line}: ${printable(message)}\n  ${line} | ${shorten(typed, 2 * FRAME_LEAD)}\n${gutter} | ${mark}`,
    )
  }
}
