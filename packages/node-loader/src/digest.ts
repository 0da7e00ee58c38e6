/**
 * Returns a 64-bit hash, as hexadecimal digits. It detects changes, but does not stop an attacker, who could edit
 * the cache anyway. `node:crypto` is not used because loading it takes longer than the rest of a cached start.
 */
export function digest(data: string | Uint8Array): string {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data
  // Four bytes at a time are much faster, since a short-lived process runs this loop before it is optimised.
  const words = new Int32Array((bytes.length >> 2) + 1)
  new Uint8Array(words.buffer).set(bytes)

  let low = bytes.length
  let high = ~bytes.length
  for (let index = 0; index < words.length; index++) {
    // Every step can be undone, so a change within one word always changes the result.
    low = Math.imul(low ^ (words[index] as number), 0x9e3779b1)
    low ^= low >>> 15
    high = Math.imul(high + low, 0x85ebca6b)
    high ^= high >>> 13
  }
  return toHex(high) + toHex(low)
}

function toHex(word: number): string {
  return (word >>> 0).toString(16).padStart(8, '0')
}
