/** Control characters, line separators and the marks that reorder text on screen. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu

/** Makes a file's text safe for a terminal. The length stays, so columns still hold. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0)
    if (character === '\t') return character
    return code < 32 ? String.fromCharCode(0x2400 + code) : '\ufffd'
  })
}

/** Cuts text to about `length` units, never inside a surrogate pair. */
export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text
}

export function quote(text: string): string {
  return `"${shorten(text)}"`
}
