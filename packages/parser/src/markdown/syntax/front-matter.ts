const OPENING = /^---[ \t]*\n/
const CLOSING = /\n---[ \t]*(?:\n|$)/

/** The start of the first line after a `---` block at the top, or 0. */
export function frontMatterEnd(text: string): number {
  const close = OPENING.test(text) ? CLOSING.exec(text) : null
  return close ? close.index + close[0].length : 0
}
