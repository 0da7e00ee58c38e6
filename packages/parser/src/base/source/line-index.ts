/** A position in a file. Both numbers start at 1, and a column counts UTF-16 units, as editors do. */
export interface Position {
  line: number
  column: number
}

/** Turns offsets into positions and back. The text is scanned on first use only. */
export class LineIndex {
  readonly text: string
  #starts: number[] | undefined

  constructor(text: string) {
    this.text = text
  }

  get starts(): number[] {
    this.#starts ??= findLineStarts(this.text)
    return this.#starts
  }

  position(offset: number): Position {
    const { starts } = this
    let low = 0
    let high = starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 }
  }

  offset({ line, column }: Position): number {
    return Math.min((this.starts[line - 1] ?? this.text.length) + column - 1, this.text.length)
  }

  /** Returns the offset at which a line ends. The text must use `\n` for its line ends. */
  endOf(line: number): number {
    return (this.starts[line] ?? this.text.length + 1) - 1
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0]
  const lineBreak = /\r\n?|\n/g
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex)
  return starts
}
