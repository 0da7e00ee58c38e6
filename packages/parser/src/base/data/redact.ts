// A schema's error message may quote a secret. To tell the schema's own words from the secret, the schema is also run on
// decoy values, and the messages are compared.

/** A run of letters, a run of digits, or one character of another script. */
const WORD = /[a-z]+|\d+|[^\s!-~]/giu
/** A letter, a digit or a character outside ASCII. A decoy changes each of these. */
const WORD_CHARACTER = /[a-z\d]|[^\s!-~]/gi
const NUMERIC_TEXT = /^[\d.]+$/
const MASK = '***'
/** Masks with only punctuation between them, such as `***://***`. */
const ADJACENT_MASKS = /\*{3}(?:[^\s"'`a-z\d]*?\*{3})+/gi
/** A shorter text can occur inside a value by chance. */
const MIN_SLICE_LENGTH = 4
/** A shared substring of this length counts as a leak. */
const LEAK_LENGTH = 6
const WRAP_AROUND: Record<string, string> = { z: 'a', Z: 'A', 9: '0' }

/** Returns a value of the same shape that has none of the same words. A `sign` of -1 also negates its numbers. */
export function decoyOf(value: unknown, sign: number): unknown {
  if (Array.isArray(value)) return value.map((element) => decoyOf(element, sign))
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [decoyOf(key, 1), decoyOf(child, sign)]))
  }
  if (typeof value !== 'string' && typeof value !== 'number') return !value

  const shifted = String(value).replace(WORD_CHARACTER, nextCharacter)
  if (typeof value === 'number') return sign * Number(shifted)
  if (shifted === value) return 'x'
  if (sign < 0 && NUMERIC_TEXT.test(shifted)) return `-${shifted}`
  return shifted
}

function nextCharacter(character: string): string {
  return WRAP_AROUND[character] ?? String.fromCharCode(character.charCodeAt(0) + 1)
}

/** Returns all keys and scalars of a value as strings. */
export function textsIn(value: unknown): string[] {
  if (value === undefined) return []
  if (typeof value !== 'object' || value === null) return [String(value)]
  const keys = Array.isArray(value) ? [] : Object.keys(value)
  return [...keys, ...Object.values(value).flatMap(textsIn)]
}

/** Returns whether showing the text could reveal a part of a secret. */
export function revealsSecret(text: string, secrets: readonly string[]): boolean {
  return secrets.some((secret) => secret.includes(text)) || redact(text, secrets, []) !== text
}

/**
 * Masks the words of a message that may come from one of `secrets`. Only whole words are masked, so that the gaps do
 * not spell out the secret. `decoys` are the messages for the decoy values. If one of them has a word next to the same
 * neighbour, the word is the schema's own and is kept.
 */
export function redact(message: string, secrets: readonly string[], decoys: readonly string[]): string {
  const text = maskWholeSecrets(message, secrets, decoys)
  const schemaPairs = new Set(decoys.flatMap(wordPairsIn))
  const pairs = wordPairsIn(text)
  let index = 0
  const masked = text.replace(WORD, (word, offset: number) => {
    const pairsWithWord = pairs.slice(index, index + 2)
    index++
    if (pairsWithWord.some((pair) => schemaPairs.has(pair))) return word
    const isAttached = /\S/.test(text.charAt(offset - 1) + text.charAt(offset + word.length))
    const mayLeak = secrets.some((secret) => mayComeFrom(word.toLowerCase(), secret.toLowerCase(), isAttached))
    return mayLeak ? MASK : word
  })
  return masked.replace(ADJACENT_MASKS, MASK)
}

/** Masks each secret that contains punctuation as a whole, since masking its words would leave the punctuation. */
function maskWholeSecrets(message: string, secrets: readonly string[], decoys: readonly string[]): string {
  const spellings = secrets
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .filter((secret) => secret.length >= MIN_SLICE_LENGTH && /\W/.test(secret))
    .filter((secret) => !decoys.some((decoy) => decoy.includes(secret)))
    .sort((a, b) => b.length - a.length)
  let text = message
  for (const spelling of spellings) text = text.replaceAll(spelling, MASK)
  return text
}

/** Pairs each word with the one before it. A final pair joins the last word with the end of the text. */
function wordPairsIn(text: string): string[] {
  const words = [...wordsIn(text), '']
  return words.map((word, index) => `${words[index - 1]} ${word}`)
}

function wordsIn(text: string): string[] {
  return text.match(WORD) ?? []
}

/** `isAttached` means that the word touches another character, such as a quotation mark, as a slice of a value would. */
function mayComeFrom(word: string, secret: string, isAttached: boolean): boolean {
  if (secret.includes(word)) {
    if (isAttached || word.length >= MIN_SLICE_LENGTH) return true
    return /[^a-z]/.test(word) || wordsIn(secret).includes(word)
  }
  for (let start = 0; start + LEAK_LENGTH <= word.length; start++) {
    if (secret.includes(word.slice(start, start + LEAK_LENGTH))) return true
  }
  return false
}
