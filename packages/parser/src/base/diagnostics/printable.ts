import { SPACE } from '../source/character-codes.ts'

/** Control characters, line separators and the marks that reorder text on screen. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu
const CONTROL_PICTURES = 0x2400

/** Makes a file's text safe for a terminal. The length stays, so columns still hold. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0)
    if (character === '\t') return character
    return code < SPACE ? String.fromCharCode(CONTROL_PICTURES + code) : '\ufffd'
  })
}

/** Cuts text to about `length` units, never inside a surrogate pair. */
export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text
}

/** Stands for text that may be a secret. */
export const HIDDEN = '***'

export function quote(text: string): string {
  return text === HIDDEN ? 'the text here' : `"${shorten(text)}"`
}

export function oneLine(text: string): string {
  return shorten(text, 400).replace(/\s*\n\s*/g, ' ')
}

/** What was thrown, as part of a message. */
export function messageOf(thrown: unknown): string {
  return oneLine(thrown instanceof Error ? thrown.message : String(thrown))
}
