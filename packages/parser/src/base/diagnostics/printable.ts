import { SPACE } from '../source/character-codes.ts'

/** Control characters, line separators and the marks that reorder text on screen. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu
/** The start of the Unicode block with a visible symbol for each control character, such as ␀. */
const CONTROL_PICTURES = 0x2400
/** The first half of a surrogate pair, at the end of a text. */
const TRAILING_HIGH_SURROGATE = /[\ud800-\udbff]$/

/** Makes a file's text safe for a terminal. The length does not change, so columns stay valid. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0)
    if (character === '\t') return character
    return code < SPACE ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd'
  })
}

/** Cuts text to about `length` units, never inside a surrogate pair. */
export function shorten(text: string, length = 60): string {
  if (text.length <= length) return text
  return `${text.slice(0, length).replace(TRAILING_HIGH_SURROGATE, '')}…`
}

/** The placeholder for text that may be a secret. */
export const HIDDEN = '***'

/** Quotes a user's text for a message. */
export function quote(text: string): string {
  return text === HIDDEN ? 'the text here' : `"${shorten(text)}"`
}

export function oneLine(text: string): string {
  return shorten(text, 400).replace(/\s*\n\s*/g, ' ')
}

/** Returns the message of a thrown value as a single line. */
export function messageOf(thrown: unknown): string {
  return oneLine(thrown instanceof Error ? thrown.message : String(thrown))
}
