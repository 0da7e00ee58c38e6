/** A run of letters, a run of digits, or one character of another script. */
const WORD = /[a-z]+|\d+|[^\s!-~]/giu
const MASK = '***'
/** Fewer letters than this are inside some value by chance. */
const SHORTEST_SLICE = 4
/** So many characters in a row are shared by no chance. */
const TELLING_RUN = 6

/** A value of the same shape that has none of the words. With a `sign` of -1, a number lies on the other side of 0. */
export function decoyOf(value: unknown, sign: number): unknown {
  if (Array.isArray(value)) return value.map((inner) => decoyOf(inner, sign))
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [decoyOf(key, 1), decoyOf(inner, sign)]))
  if (typeof value !== 'string' && typeof value !== 'number') return !value
  const next = (character: string): string =>
    ({ z: 'a', Z: 'A', 9: '0' })[character] ?? String.fromCharCode(character.charCodeAt(0) + 1)
  const text = String(value).replace(/[a-z\d]|[^\s!-~]/gi, next)
  if (typeof value === 'number') return sign * Number(text)
  return text === value ? 'x' : sign < 0 && /^[\d.]+$/.test(text) ? `-${text}` : text
}

/** The keys and scalars of a value. */
export function textsIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return value === undefined ? [] : [String(value)]
  return [...(Array.isArray(value) ? [] : Object.keys(value)), ...Object.values(value).flatMap(textsIn)]
}

export function isTelling(text: string, secrets: readonly string[]): boolean {
  return secrets.some((secret) => secret.includes(text)) || redact(text, secrets, []) !== text
}

/**
 * A message without the words that may come from one of `secrets`. Only whole words go, so a gap spells nothing. A word
 * stays if one of the messages about `decoys` has it beside the same neighbour, since it is the schema's own then.
 */
export function redact(message: string, secrets: readonly string[], decoys: readonly string[]): string {
  // Their punctuation must go too.
  const text = secrets
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .filter((secret) => secret.length >= SHORTEST_SLICE && /\W/.test(secret))
    .filter((secret) => !decoys.some((decoy) => decoy.includes(secret)))
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, MASK), message)
  const own = new Set(decoys.flatMap(neighboursIn))
  const neighbours = neighboursIn(text)
  let index = 0
  const masked = text.replace(WORD, (word, at: number) => {
    const isOwn = neighbours.slice(index, ++index + 1).some((pair) => own.has(pair))
    const isPart = /\S/.test(text.charAt(at - 1) + text.charAt(at + word.length))
    return !isOwn && secrets.some((secret) => mayComeFrom(word.toLowerCase(), secret.toLowerCase(), isPart))
      ? MASK
      : word
  })
  return masked.replace(/\*{3}(?:[^\s"'`a-z\d]*?\*{3})+/gi, MASK)
}

/** Each word with the one before it, and then the last with the end. */
function neighboursIn(text: string): string[] {
  return [...(text.match(WORD) ?? []), ''].map((word, at, words) => `${words[at - 1]} ${word}`)
}

/** `isPart` says that the word touches something else, such as a quotation mark, as a slice of a value would. */
function mayComeFrom(word: string, secret: string, isPart: boolean): boolean {
  if (secret.includes(word))
    return isPart || word.length >= SHORTEST_SLICE || /[^a-z]/.test(word) || !!secret.match(WORD)?.includes(word)
  const runs = Array.from({ length: word.length - TELLING_RUN + 1 }, (_, at) => word.slice(at, at + TELLING_RUN))
  return runs.some((run) => secret.includes(run))
}
