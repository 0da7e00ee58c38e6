import { LimitError } from '../../base/diagnostics/reporter.ts'

/** micromark is quadratic in the marks of one block. */
const MARKS_IN_A_BLOCK = 2000
/** It is also slow on each of them, so a file has an allowance for every MiB that it starts: about two seconds. */
const COST_OF_A_MIB = 400_000

const BLOCK_MARKS = /[\n|]|[-+*.)][ \t]/g
const INLINE_MARKS = /[\\&<[\]*_~!\n]|`+/g
/** From each of these, micromark may search the rest of the text in vain. */
const SEARCHES = /<|`+|\]\(/g

/**
 * Bounds the work that micromark is given for one file. The unit of cost is one inline mark, and the weights are
 * fitted to the slow inputs of the benchmark. `docs/format.md` states the limits.
 */
export class Budget {
  #left: number

  constructor(fileLength: number) {
    this.#left = COST_OF_A_MIB * Math.ceil(fileLength / 2 ** 20)
  }

  /** Pays for the blocks of `text`, or refuses the file at `offset`. */
  spendOnBlocks(text: string, offset: number): void {
    const marks = count(text, BLOCK_MARKS, offset)
    this.#spend(8 + 4 * marks + marks ** 2 / 500 + text.length / 8, offset)
  }

  spendOnInline(text: string, offset: number): void {
    const marks = count(text, INLINE_MARKS, offset)
    const searches = count(text, SEARCHES, offset)
    this.#spend(2 + marks + marks ** 2 / 100 + text.length / 32 + (searches * text.length) / 200, offset)
  }

  #spend(cost: number, offset: number): void {
    this.#left -= cost
    if (this.#left < 0) throw new LimitError('file', offset)
  }
}

function count(text: string, marks: RegExp, offset: number): number {
  let found = 0
  for (const _ of text.matchAll(marks)) if (++found > MARKS_IN_A_BLOCK) throw new LimitError('block', offset)
  return found
}
