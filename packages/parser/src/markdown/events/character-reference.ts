import { decodeNamedCharacterReference } from 'decode-named-character-reference'

const LAST_CODE_POINT = 0x10ffff
const FIRST_SURROGATE = 0xd800
const LAST_SURROGATE = 0xdfff

/** Decodes `&amp;` or `&#124;`. Returns `undefined` if it names no character that a config may contain. */
export function decodeReference(reference: string): string | undefined {
  const name = reference.slice(1, -1)
  if (!name.startsWith('#')) return decodeNamedCharacterReference(name) || undefined
  // This turns `#124` into `0124` and `#x7c` into `0x7c`, both of which `Number` reads.
  const code = Number(name.replace('#', '0'))
  if (code >= FIRST_SURROGATE && code <= LAST_SURROGATE) return undefined
  if (code > 0 && code <= LAST_CODE_POINT) return String.fromCodePoint(code)
  return undefined
}
