import { eastAsianWidth } from 'get-east-asian-width'

/** How many cells of a terminal or editor the text fills: two for a wide character, none for a combining one. */
export function displayWidth(text: string): number {
  let width = 0
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ''))
    width += eastAsianWidth(character.codePointAt(0) ?? 0)
  return width
}
