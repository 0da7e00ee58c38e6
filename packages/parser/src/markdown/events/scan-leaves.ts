import { htmlBlockNames, htmlRawNames } from 'micromark-util-html-tag-name'
import { BACKSLASH, PIPE } from '../../base/source/character-codes.ts'
import { skipIndent } from '../../base/source/span.ts'

// What single lines look like. Each pattern is sticky, and is tried at a line's first character after its indent.

export const ATX_HEADING = /#{1,6}(?![^ \t\n])/y
export const SETEXT_UNDERLINE = /(?:-+|=+)[ \t]*(?![^\n])/y
export const OPENING_FENCE = /`{3,}(?=[^`\n]*(?![^\n]))|~{3,}/y
export const CLOSING_FENCE = /(?:`+|~+)(?=[ \t]*(?![^\n]))/y
export const ITEM_MARKER = /(?:[-+*]|\d{1,9}[.)])(?![^ \t\n])/y
const THEMATIC_BREAK = /(?:-[ \t]*){3}[- \t]*(?![^\n])|(?:\*[ \t]*){3}[* \t]*(?![^\n])|(?:_[ \t]*){3}[_ \t]*(?![^\n])/y
const DELIMITER_CELL = /^:?-+:?$/
const DELIMITER_CHARACTERS = /[-|: \t]+(?![^\n])/y

/** The end of the match at `at`, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : -1
}

export function isThematicBreak(text: string, at: number): boolean {
  return text.charCodeAt(skipIndent(text, at + 1)) === text.charCodeAt(at) && matchEnd(THEMATIC_BREAK, text, at) >= 0
}

/** The number of cells in a table's delimiter row, or 0 if the line is none. */
export function delimiterCells(text: string, at: number): number {
  const end = matchEnd(DELIMITER_CHARACTERS, text, at)
  if (end < 0 || matchEnd(ITEM_MARKER, text, at) >= 0) return 0
  const row = text.slice(at, end).trimEnd()
  const cells = row.replace(/^\||\|$/g, '').split('|')
  return /[|:]/.test(row) && cells.every((cell) => DELIMITER_CELL.test(cell.trim())) ? cells.length : 0
}

/** The offsets of the pipes that divide a row's cells. */
export function cellDividers(text: string, start: number, end: number): number[] {
  const dividers: number[] = []
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at)
    if (code === PIPE) dividers.push(at)
    else if (code === BACKSLASH) at++
  }
  return dividers
}

/** A kind of HTML block. Without `end` it runs to a blank line. */
export interface HtmlKind {
  start: RegExp
  end?: RegExp
  interrupts: boolean
}

const ATTRIBUTE = `[ \\t]+[a-z_:][\\w.:-]*(?:=(?:"[^"\\n]*"|'[^'\\n]*'|\\w+))?`
const NAME_END = '(?![^ \\t\\n>])'
const DECLARATION = /^<[!?]/
const LONE_TAG = /^<\/?[a-z][\da-z-]*(?:[ \t/](?:[^<>"']*|.*["'].*))?>$/is
const LONGEST_TAG = 500
let htmlKinds: HtmlKind[] | undefined

/** The kind of HTML block that starts at `at`: `'text'` for none, and nothing where only micromark can tell. */
export function htmlKind(text: string, at: number, end: number): HtmlKind | 'text' | undefined {
  htmlKinds ??= [
    { start: /<!--/y, end: /-->/, interrupts: true },
    {
      start: new RegExp(`<(?:${htmlRawNames.join('|')})${NAME_END}`, 'iy'),
      end: new RegExp(`</(?:${htmlRawNames.join('|')})>`, 'i'),
      interrupts: true,
    },
    { start: new RegExp(`</?(?:${htmlBlockNames.join('|')})(?:/>|${NAME_END})`, 'iy'), interrupts: true },
    {
      start: new RegExp(`<(?:/[a-z][\\da-z-]*|[a-z][\\da-z-]*(?:${ATTRIBUTE}){0,20} ?/?)>[ \\t]*(?![^\\n])`, 'iy'),
      interrupts: false,
    },
  ]
  const kind = htmlKinds.find(({ start }) => matchEnd(start, text, at) >= 0)
  if (kind) return kind
  // What is left is a declaration, or a tag that is alone on its line.
  const line = text.slice(at, end).trimEnd()
  return DECLARATION.test(line) || line.length > LONGEST_TAG || LONE_TAG.test(line) ? undefined : 'text'
}
