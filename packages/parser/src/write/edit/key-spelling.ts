/** Matches the position between two words of a camel-case name, as in `max|Size`. */
const CAMEL_BOUNDARY = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u
const WORD_SEPARATOR = /[ _-]/

type LetterCase = 'upper' | 'capitalized' | 'lower'

/** Turns a camel-case name into a key as the file would spell it. */
export type KeySpeller = (name: string) => string

/**
 * For `keys=camel`, returns a function that spells `maxSize` like the other keys, for example as `Max Size`,
 * `max size` or `MAX_SIZE`. The last of `nearbyKeys` is the nearest.
 */
export function inferKeySpeller(nearbyKeys: string[], allKeys: string[]): KeySpeller {
  const example = nearbyKeys.findLast(hasSeveralWords) ?? nearbyKeys.at(-1) ?? firstExample(allKeys)
  const firstCase = caseOf(example)
  // A key of one word shows no separator, so look for a longer key in the same case.
  const longExample = [example, ...allKeys].find((key) => hasSeveralWords(key) && caseOf(key) === firstCase)
  const separator = separatorOf(longExample, firstCase)
  if (separator === undefined) return (name) => name

  const lastWord = longExample?.split(WORD_SEPARATOR).at(-1) ?? example
  const laterCase = firstCase === 'upper' ? 'upper' : caseOf(lastWord)
  return (name) => {
    const words = name.split(CAMEL_BOUNDARY)
    return words.map((word, index) => applyCase(word, index === 0 ? firstCase : laterCase)).join(separator)
  }
}

function firstExample(keys: string[]): string {
  return keys.find(hasSeveralWords) ?? keys[0] ?? ''
}

function hasSeveralWords(key: string): boolean {
  return WORD_SEPARATOR.test(key) || CAMEL_BOUNDARY.test(key)
}

/** Returns `undefined` if names should stay in camel case. */
function separatorOf(longExample: string | undefined, letterCase: LetterCase): string | undefined {
  if (longExample) return WORD_SEPARATOR.exec(longExample)?.[0]
  if (letterCase === 'upper') return '_'
  if (letterCase === 'capitalized') return ' '
  return undefined
}

function caseOf(name: string): LetterCase {
  if (name.charAt(0) === name.charAt(0).toLowerCase()) return 'lower'
  if (name.length > 1 && name === name.toUpperCase()) return 'upper'
  return 'capitalized'
}

function applyCase(word: string, letterCase: LetterCase): string {
  if (letterCase === 'upper') return word.toUpperCase()
  if (letterCase === 'lower') return word.charAt(0).toLowerCase() + word.slice(1)
  return word.charAt(0).toUpperCase() + word.slice(1)
}
