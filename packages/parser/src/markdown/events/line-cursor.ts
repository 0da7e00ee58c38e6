import { columnAt, lineEnd, skipIndent } from '../../base/source/span.ts'
import { matchEnd } from './scan-leaves.ts'

/** A position in a text that moves line by line. */
export class LineCursor {
  readonly text: string
  /** The start and the end of the current line. */
  start = 0
  end: number
  /** The offset and the column of the line's first unread character. */
  at = 0
  column = 0

  /** The cursor starts just before the line at `from`. */
  constructor(text: string, from: number) {
    this.text = text
    this.end = from - 1
  }

  /** Moves past the indent of the next line. Returns `false` at the end of the text. */
  next(): boolean {
    if (this.end >= this.text.length) return false
    this.start = this.end + 1
    this.at = skipIndent(this.text, this.start)
    this.end = lineEnd(this.text, this.at)
    this.column = columnAt(this.text, this.start, this.at)
    return true
  }

  /** Moves to the next line if it is blank or indented by at least `margin`. If not, `next` will give that line. */
  nextWithin(margin: number): boolean {
    const { end } = this
    if (!this.next()) return false
    if (this.isBlank() || this.column >= margin) return true
    this.end = end
    return false
  }

  isBlank(): boolean {
    return this.at === this.end
  }

  /** Tests a sticky pattern at the first unread character. */
  matches(pattern: RegExp): boolean {
    return matchEnd(pattern, this.text, this.at) >= 0
  }

  /** Returns the unread part of the line. */
  rest(): string {
    return this.text.slice(this.at, this.end)
  }
}
