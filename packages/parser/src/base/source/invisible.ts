// Unicode properties are slow to compile, so each test first asks whether the text is ASCII.

const NOT_ASCII = /[^\t\n -~]/
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/
const NO_WIDTH =
  /[\u00ad\u061c\u115f\u1160\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\u3164\ufeff]|\u034f|[\ufe00-\ufe0f]/g
/** As text, since Node would spend a millisecond on a literal as it loads this file. */
const NEEDS_MARKS = String.raw`(?![\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}])[\p{L}\p{M}\p{So}\p{Sk}\p{Extended_Pictographic}]`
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

/** As in `U+00A0 (no-break space)`. */
export function nameCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`
  const name = NAMES[character] ?? (isOddSpace(character) ? 'a special space' : undefined)
  return name ? `${code} (${name})` : code
}

/** Whether a character looks like a space, and is none to Markdown. */
export function isOddSpace(character: string): boolean {
  return ODD_SPACE.test(character)
}

/** Whether a text has a character that takes no room, or that only looks like a space. */
export function hasUnseen(text: string): boolean {
  return text.search(NO_WIDTH) >= 0 || ODD_SPACE.test(text)
}

/** The offsets of the characters that take no room, but for those which the script beside them needs. */
export function strayMarks(text: string): number[] {
  if (isAscii(text)) return []
  return Array.from(text.matchAll(NO_WIDTH), ({ index }) => index).filter((at) => {
    const neighbours = (text.slice(Math.max(0, at - 2), at) + text.slice(at + 1, at + 3)).replace(NO_WIDTH, '')
    return NEVER_NEEDED.test(text.charAt(at)) || !needsMarks(neighbours)
  })
}

/** Whether a text has an emoji, or a letter of a script that uses joiners and direction marks. */
function needsMarks(text: string): boolean {
  return new RegExp(NEEDS_MARKS, 'u').test(text)
}

const LATIN_TWINS = 'aceijopsxyABCEHKMOPTXovABEHIKMNOPTXYZ'
const FOREIGN_TWINS = 'асеіјорѕхуАВСЕНКМОРТХονΑΒΕΗΙΚΜΝΟΡΤΧΥΖ'

/** The same for any two texts that a page shows alike. */
export function appearanceOf(text: string): string {
  const spaced = text.replace(/\s+/g, ' ')
  if (isAscii(spaced)) return spaced
  const shown = spaced.replace(NO_WIDTH, '').normalize()
  if (!/[a-z]/i.test(shown)) return shown
  return Array.from(shown, (letter) => LATIN_TWINS[FOREIGN_TWINS.indexOf(letter)] ?? letter).join('')
}
