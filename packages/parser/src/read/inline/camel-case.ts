const LETTER = /\p{L}/u
const WORD_SEPARATOR = /[\s_-]+/
const FIRST_CHARACTER = /^./u
/** Matches the `H` of `Host` and the `HTTP` of `HTTPServer`, but not the capital that starts the next word. */
const LEADING_CAPITALS = /^\p{Lu}(?:\p{Lu}*(?!\p{Ll}{2}))?/u

/** Turns `Require Test` into `requireTest`, `API_KEY` into `apiKey` and `HTTPServer` into `httpServer`. */
export function camelCase(key: string): string {
  if (!LETTER.test(key)) return key
  const words = key.split(WORD_SEPARATOR).filter(Boolean)
  return words.map(convertWord).join('')
}

function convertWord(written: string, index: number): string {
  const isAllCapitals = written === written.toUpperCase()
  const word = isAllCapitals ? written.toLowerCase() : written
  if (index === 0) return word.replace(LEADING_CAPITALS, (capitals) => capitals.toLowerCase())
  return word.replace(FIRST_CHARACTER, (first) => first.toUpperCase())
}
