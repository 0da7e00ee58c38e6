import { decodeNamedCharacterReference } from 'decode-named-character-reference'

/** The text that `&amp;` or `&#124;` stands for, or nothing where it names no character that a config may hold. */
export function decodeReference(reference: string): string | undefined {
  const name = reference.slice(1, -1)
  if (!name.startsWith('#')) return decodeNamedCharacterReference(name) || undefined
  const code = Number(name.replace('#', '0'))
  const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return isCharacter ? String.fromCodePoint(code) : undefined
}
