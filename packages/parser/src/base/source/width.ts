import { eastAsianWidth } from 'get-east-asian-width'

/** Combining marks and format characters, which take no cell. */
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu

/** Returns how many cells of a terminal or an editor the text fills. A wide character fills two. */
export function displayWidth(text: string): number {
  let width = 0
  for (const character of text.replace(ZERO_WIDTH, '')) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0)
  }
  return width
}
