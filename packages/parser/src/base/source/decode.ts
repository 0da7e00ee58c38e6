import { BYTE_ORDER_MARK } from './character-codes.ts'

export const MAX_BYTES = 32 * 1024 * 1024

export interface Decoded {
  /** The text has no byte-order mark, and every line ends in `\n`. */
  text: string
  /** The first thing in the file that is not text. */
  error?: { offset: number; cause: 'utf-8' | 'utf-16' | 'nul' }
}

export function isTooLarge(source: string | Uint8Array): boolean {
  if (source.length > MAX_BYTES) return true
  // One UTF-16 unit takes at most three bytes, so most strings need no count.
  if (typeof source !== 'string' || source.length * 3 <= MAX_BYTES) return false
  return new TextEncoder().encode(source).length > MAX_BYTES
}

/** Decodes a file. Invalid bytes and NUL are detected here, because micromark would silently replace them. */
export function decode(source: string | Uint8Array): Decoded {
  if (typeof source === 'string') {
    const hasByteOrderMark = source.charCodeAt(0) === BYTE_ORDER_MARK
    return normalizeText(hasByteOrderMark ? source.slice(1) : source)
  }
  const encoding = encodingOf(source)
  try {
    return normalizeText(new TextDecoder(encoding, { fatal: true }).decode(source))
  } catch {
    const valid = normalizeText(decodeValidPrefix(source, encoding))
    const cause = encoding === 'utf-8' ? 'utf-8' : 'utf-16'
    const text = normalizeLineEnds(new TextDecoder(encoding).decode(source))
    return { text, error: valid.error ?? { offset: valid.text.length, cause } }
  }
}

/** Detects the encoding from the byte-order mark. */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return 'utf-8'
}

function normalizeText(raw: string): Decoded {
  const text = normalizeLineEnds(raw)
  const offset = text.indexOf('\0')
  return offset < 0 ? { text } : { text, error: { offset, cause: 'nul' } }
}

function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

/** Returns the text before the first invalid byte. `TextDecoder` does not say where it failed, so this uses a binary search. */
function decodeValidPrefix(bytes: Uint8Array, encoding: string): string {
  let valid = ''
  let low = 0
  let high = bytes.length
  while (low < high) {
    const middle = (low + high + 1) >> 1
    try {
      valid = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true })
      low = middle
    } catch {
      high = middle - 1
    }
  }
  return valid
}
