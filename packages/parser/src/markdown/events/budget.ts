import { LimitError } from '../../base/diagnostics/reporter.ts'

/** micromark takes quadratic time in the number of marks in one block. */
const MAX_MARKS_PER_BLOCK = 2000
/** micromark is also slow on each mark, so a file gets about two seconds of work for each MiB, rounded up. */
const BUDGET_PER_MIB = 400_000

/** Matches a line end, a pipe, or the end of a list marker such as `- ` or `1. `. */
const BLOCK_MARKS = /[\n|]|[-+*.)][ \t]/g
/** Matches a character or a run of backticks that can be part of inline markup. */
const INLINE_MARKS = /[\\&<[\]*_~!\n]|`+/g
/** From each `<`, run of backticks or `](`, micromark may search the rest of the text without a match. */
const SEARCHES = /<|`+|\]\(/g

/**
 * Bounds the work that micromark is given for one file. The unit of cost is one inline mark, and the weights are
 * fitted to the slow inputs of the benchmark. `docs/format.md` states the limits.
 */
export class Budget {
  #remaining: number

  constructor(fileLength: number) {
    this.#remaining = BUDGET_PER_MIB * Math.ceil(fileLength / 2 ** 20)
  }

  /** Charges for the blocks of `text`. Throws a `LimitError` at `offset` if a limit is exceeded. */
  spendOnBlocks(text: string, offset: number): void {
    const marks = countMarks(text, BLOCK_MARKS, offset)
    this.#spend(8 + 4 * marks + marks ** 2 / 500 + text.length / 8, offset)
  }

  spendOnInline(text: string, offset: number): void {
    const marks = countMarks(text, INLINE_MARKS, offset)
    const searches = countMarks(text, SEARCHES, offset)
    this.#spend(2 + marks + marks ** 2 / 100 + text.length / 32 + (searches * text.length) / 200, offset)
  }

  #spend(cost: number, offset: number): void {
    this.#remaining -= cost
    if (this.#remaining < 0) throw new LimitError('file', offset)
  }
}

function countMarks(text: string, marks: RegExp, offset: number): number {
  let found = 0
  for (const _ of text.matchAll(marks)) {
    found++
    if (found > MAX_MARKS_PER_BLOCK) throw new LimitError('block', offset)
  }
  return found
}
