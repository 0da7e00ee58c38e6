import type { Edit } from '../source/edits.ts'
import type { Span } from '../source/span.ts'

const WORD_CHARACTER = /[\p{L}\p{N}]/u

/** The parts of a file's text that are secrets. Whatever shows the text to a person takes it from `masked`. */
export class SecretText {
  readonly #text: string
  /** This has a 1 for each secret character. Most files have no secret, and so no array. */
  #flags: Uint8Array | undefined
  #masked: string | undefined

  constructor(text: string) {
    this.#text = text
  }

  add(spans: readonly Span[]): void {
    for (const { start, end } of spans) {
      this.#flags ??= new Uint8Array(this.#text.length)
      this.#flags.fill(1, start, end)
    }
    this.#masked = undefined
  }

  overlaps({ start, end }: Span): boolean {
    return this.#flags?.subarray(start, end).includes(1) === true
  }

  /** Returns the secret parts of a span. */
  textsIn({ start, end }: Span): string[] {
    const runs = this.masked.slice(start, end).matchAll(/\*+/g)
    return Array.from(runs, (run) => this.#text.slice(start + run.index, start + run.index + run[0].length))
  }

  /** The text with an asterisk for each secret character, so that lines and columns stay valid. */
  get masked(): string {
    this.#masked ??= this.#mask()
    return this.#masked
  }

  #mask(): string {
    const flags = this.#flags
    if (!flags) return this.#text
    let masked = ''
    let end = 0
    for (let start = flags.indexOf(1); start >= 0; start = flags.indexOf(1, end)) {
      masked += this.#text.slice(end, start)
      end = flags.indexOf(0, start)
      if (end < 0) end = flags.length
      masked += this.#text.slice(start, end).replace(/[^\n]/g, '*')
    }
    return masked + this.#text.slice(end)
  }

  /** Returns a fix whose edits repeat no secret, or `undefined` if it cannot be expressed that way. */
  redactFix<Fix extends { edits: Edit[] }>(fix: Fix): Fix | undefined {
    if (!fix.edits.some((edit) => this.overlaps(edit))) return fix
    const edits = fix.edits.flatMap((edit) => (this.overlaps(edit) ? this.#narrow(edit) : edit))
    // A fix can also move a secret, by deleting it in one edit and inserting it in another.
    const rewritesSecret = edits.some((edit) => this.overlaps(edit))
    if (rewritesSecret && edits.some((edit) => WORD_CHARACTER.test(edit.text))) return undefined
    return { ...fix, edits }
  }

  /** Turns an edit that only wraps its text, as adding backticks does, into insertions around that text. */
  #narrow(edit: Edit): Edit[] {
    const { start, end, text } = edit
    const index = text.indexOf(this.#text.slice(start, end))
    if (index < 0) return [edit]
    const before = { start, end: start, text: text.slice(0, index) }
    const after = { start: end, end, text: text.slice(index + end - start) }
    return [before, after].filter((insertion) => insertion.text !== '')
  }
}
