import { BYTE_ORDER_MARK } from './character-codes.ts'

export const MAX_BYTES = 32 * 1024 * 1024

export interface Decoded {
  /** Without a byte-order mark, and with `\n` for every line end. */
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

/** micromark would replace bad bytes and NUL in silence, so they are found here first. */
export function decode(source: string | Uint8Array): Decoded {
  if (typeof source === 'string') return checked(source.charCodeAt(0) === BYTE_ORDER_MARK ? source.slice(1) : source)
  const encoding = encodingOf(source)
  try {
    return checked(new TextDecoder(encoding, { fatal: true }).decode(source))
  } catch {
    const good = checked(goodPrefix(source, encoding))
    const cause = encoding === 'utf-8' ? 'utf-8' : 'utf-16'
    const text = unifyLineEnds(new TextDecoder(encoding).decode(source))
    return { text, error: good.error ?? { offset: good.text.length, cause } }
  }
}

export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8'
}

function checked(raw: string): Decoded {
  const text = unifyLineEnds(raw)
  const offset = text.indexOf('\0')
  return offset < 0 ? { text } : { text, error: { offset, cause: 'nul' } }
}

function unifyLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

/** The text before the first bad byte. `TextDecoder` does not say where it failed, so this bisects. */
function goodPrefix(bytes: Uint8Array, encoding: string): string {
  let good = ''
  let low = 0
  let high = bytes.length
  while (low < high) {
    const middle = (low + high + 1) >> 1
    try {
      good = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true })
      low = middle
    } catch {
      high = middle - 1
    }
  }
  return good
}
