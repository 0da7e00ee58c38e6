const OPENING = /^---[ \t]*\n/
const CLOSING = /\n---[ \t]*(?:\n|$)/

/** Returns the start of the first line after the `---` block at the top of a file, or 0 if there is none. */
export function frontMatterEnd(text: string): number {
  if (!OPENING.test(text)) return 0
  const closing = CLOSING.exec(text)
  return closing ? closing.index + closing[0].length : 0
}
