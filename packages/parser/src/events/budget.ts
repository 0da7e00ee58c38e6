import { Refusal } from '../diagnostics/reporter.ts'

/** micromark is quadratic in the marks of one block. */
const MARKS_IN_A_BLOCK = 2000
/** It is also slow on each of them, so a file has an allowance for every MiB that it starts. */
const MARKS_IN_A_MIB = 100_000
/** What a call costs before it meets a mark, and how much plain text costs as much as one mark. */
const MARKS_IN_A_CALL = 2
const UNITS_IN_A_MARK = 32

/** Bounds the work that micromark is given for one file. `docs/format.md` states these limits. */
export class Budget {
  #left: number

  constructor(fileLength: number) {
    this.#left = MARKS_IN_A_MIB * Math.ceil(fileLength / 2 ** 20)
  }

  /** Pays for handing `text` to micromark, or refuses the file at `offset`. */
  spend(text: string, marks: RegExp, offset: number): void {
    let count = 0
    for (const _ of text.matchAll(marks)) if (++count > MARKS_IN_A_BLOCK) throw new Refusal('block', offset)
    this.#left -= MARKS_IN_A_CALL + count + (count * count) / MARKS_IN_A_BLOCK + text.length / UNITS_IN_A_MARK
    if (this.#left < 0) throw new Refusal('file', offset)
  }
}
