// Unicode properties are slow to compile, so each test first asks whether the text is ASCII.

const NOT_ASCII = /[^\t\n -~]/
/** Characters that look like a space, such as the no-break space. */
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/
/** Characters with no width, such as the soft hyphen, joiners, direction marks and variation selectors. */
const ZERO_WIDTH =
  /[\u00ad\u061c\u115f\u1160\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\u3164\ufeff]|\u034f|[\ufe00-\ufe0f]/g
/** This pattern is a string, because a regular expression literal would add a millisecond to loading this file. */
const NEEDS_MARKS = String.raw`(?![\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}])[\p{L}\p{M}\p{So}\p{Sk}\p{Extended_Pictographic}]`
/** Direction overrides, Hangul fillers and the byte-order mark, which no script needs. */
const NEVER_NEEDED = /[\u202d\u202e\u115f\u1160\u3164\ufeff]/

const NAMES: Record<string, string> = {
  '\u00a0': 'no-break space',
  '\u00ad': 'soft hyphen',
  '\u200b': 'zero-width space',
  '\u200c': 'zero-width non-joiner',
  '\u200d': 'zero-width joiner',
  '\u200e': 'left-to-right mark',
  '\u200f': 'right-to-left mark',
  '\u202f': 'narrow no-break space',
  '\u2060': 'word joiner',
  '\u3000': 'ideographic space',
  '\ufeff': 'byte-order mark',
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text)
}

/** Names a character for a message, as in `U+00A0 (no-break space)`. */
export function nameCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`
  const name = NAMES[character]
  if (name) return `${code} (${name})`
  return isOddSpace(character) ? `${code} (a special space)` : code
}

/** Returns whether a character looks like a space, although Markdown does not treat it as one. */
export function isOddSpace(character: string): boolean {
  return ODD_SPACE.test(character)
}

/** Returns whether a text has a character that has no width, or that only looks like a space. */
export function hasInvisible(text: string): boolean {
  return text.search(ZERO_WIDTH) >= 0 || ODD_SPACE.test(text)
}

/** Returns the offsets of the zero-width characters, except those that the surrounding script needs. */
export function strayMarks(text: string): number[] {
  if (isAscii(text)) return []
  const offsets: number[] = []
  for (const { index } of text.matchAll(ZERO_WIDTH)) {
    const before = text.slice(Math.max(0, index - 2), index)
    const after = text.slice(index + 1, index + 3)
    const neighbours = (before + after).replace(ZERO_WIDTH, '')
    if (NEVER_NEEDED.test(text.charAt(index)) || !needsMarks(neighbours)) offsets.push(index)
  }
  return offsets
}

/** Returns whether a text has an emoji, or a letter of a script that uses joiners and direction marks. */
function needsMarks(text: string): boolean {
  return new RegExp(NEEDS_MARKS, 'u').test(text)
}

// Each Cyrillic or Greek letter in the second string looks like the Latin letter at the same index in the first.
const LATIN_HOMOGLYPHS = 'aceijopsxyABCEHKMOPTXovABEHIKMNOPTXYZ'
const FOREIGN_HOMOGLYPHS = 'асеіјорѕхуАВСЕНКМОРТХονΑΒΕΗΙΚΜΝΟΡΤΧΥΖ'

/** Returns a normal form that is equal for any two texts that look the same on a page. */
export function appearanceOf(text: string): string {
  const spaced = text.replace(/\s+/g, ' ')
  if (isAscii(spaced)) return spaced
  const shown = spaced.replace(ZERO_WIDTH, '').normalize()
  if (!/[a-z]/i.test(shown)) return shown
  return Array.from(shown, (letter) => LATIN_HOMOGLYPHS[FOREIGN_HOMOGLYPHS.indexOf(letter)] ?? letter).join('')
}
