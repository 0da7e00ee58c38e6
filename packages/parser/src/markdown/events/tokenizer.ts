import { loadMicromark } from '#micromark'
import { Budget } from './budget.ts'
import { readWindow } from './cut.ts'
import type { BlockEvent, InlineToken } from './event.ts'
import { scanBlocks } from './scan-blocks.ts'
import { scanInline } from './scan-inline.ts'

/** The two ways in which reading is made fast. Only the differential tests turn them off. */
export interface Shortcuts {
  scanner: boolean
  cutting: boolean
}

/** No `_` after a letter opens italics. */
const NOT_PLAIN = /[\\&<[*`\n]|~~|(?<![a-z\d])_/i

/** Turns the text of one file into events: by the scanners where they are sure, and else by micromark. */
export class Tokenizer {
  readonly #shortcuts: Shortcuts
  readonly #budget: Budget | undefined

  constructor(fileLength: number, shortcuts: Shortcuts = { scanner: true, cutting: true }) {
    this.#shortcuts = shortcuts
    // The budget is sized for the little that the scanners leave.
    this.#budget = shortcuts.scanner ? new Budget(fileLength) : undefined
  }

  /** Calls `take` with the events of `text` from the line start `from` on, a few top-level blocks at a time. */
  blocks(text: string, from: number, take: (events: BlockEvent[]) => void): void {
    const tokenize = (start: number, end: number): BlockEvent[] => {
      this.#budget?.spendOnBlocks(text.slice(start, end), start)
      return loadMicromark().micromarkBlocks(text, start, end)
    }
    for (let at = from; at < text.length; ) {
      if (this.#shortcuts.scanner) at = scanBlocks(text, at, take)
      if (at >= text.length) break
      const events = this.#shortcuts.cutting ? [] : tokenize(at, text.length)
      at = this.#shortcuts.cutting ? readWindow(text, at, events, tokenize) : text.length
      take(events)
    }
  }

  /** Whether a text is sure to be one line without markup, as most are. */
  isPlain(text: string): boolean {
    return this.#shortcuts.scanner && !NOT_PLAIN.test(text)
  }

  /** The inline tokens of `text`, which stands at `offset` in the file. Their offsets count from `text`. */
  inline(text: string, offset: number): readonly InlineToken[] {
    if (this.#shortcuts.scanner) {
      const tokens = scanInline(text)
      if (tokens) return tokens
    }
    this.#budget?.spendOnInline(text, offset)
    return loadMicromark().micromarkInline(text)
  }
}
