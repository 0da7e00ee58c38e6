import { loadMicromark } from '#micromark'
import { Budget } from './budget.ts'
import type { BlockEvent, InlineToken } from './event.ts'
import { readWindow } from './read-window.ts'
import { scanBlocks } from './scan-blocks.ts'
import { scanInline } from './scan-inline.ts'

/** The tokenizer's two optimizations. Only the differential tests turn them off. */
export interface Shortcuts {
  /** Whether the scanners read common Markdown in place of micromark. */
  scanner: boolean
  /** Whether micromark gets short windows of the text in place of all of it. */
  cutting: boolean
}

/** Matches a line end or anything that can start markup. A `_` after a letter or digit cannot open italics. */
const NOT_PLAIN = /[\\&<[*`\n]|~~|(?<![a-z\d])_/i

/** Turns the text of one file into events. It uses the scanners where it can, and micromark for the rest. */
export class Tokenizer {
  readonly #shortcuts: Shortcuts
  readonly #budget: Budget | undefined

  constructor(fileLength: number, shortcuts: Shortcuts = { scanner: true, cutting: true }) {
    this.#shortcuts = shortcuts
    // The budget assumes that the scanners handle most of the text.
    this.#budget = shortcuts.scanner ? new Budget(fileLength) : undefined
  }

  /** Calls `onEvents` with the events of `text`, a few top-level blocks at a time. `from` is the start of a line. */
  blocks(text: string, from: number, onEvents: (events: BlockEvent[]) => void): void {
    const tokenize = (start: number, end: number): BlockEvent[] => {
      this.#budget?.spendOnBlocks(text.slice(start, end), start)
      return loadMicromark().micromarkBlocks(text, start, end)
    }
    for (let at = from; at < text.length; ) {
      if (this.#shortcuts.scanner) at = scanBlocks(text, at, onEvents)
      if (at >= text.length) break
      if (!this.#shortcuts.cutting) {
        onEvents(tokenize(at, text.length))
        break
      }
      const events: BlockEvent[] = []
      at = readWindow(text, at, events, tokenize)
      onEvents(events)
    }
  }

  /** Returns whether a text is certainly one line without markup, as most are. */
  isPlain(text: string): boolean {
    return this.#shortcuts.scanner && !NOT_PLAIN.test(text)
  }

  /** Returns the inline tokens of `text`, which is at `offset` in the file. Their offsets are relative to `text`. */
  inline(text: string, offset: number): readonly InlineToken[] {
    if (this.#shortcuts.scanner) {
      const tokens = scanInline(text)
      if (tokens) return tokens
    }
    this.#budget?.spendOnInline(text, offset)
    return loadMicromark().micromarkInline(text)
  }
}
