import { htmlBlockNames, htmlRawNames } from 'micromark-util-html-tag-name'
import { BACKSLASH, COLON, DASH, DIGIT_NINE, PIPE, SPACE } from '../../base/source/character-codes.ts'
import { skipIndent } from '../../base/source/span.ts'

// These patterns recognize single lines. A sticky pattern is tried at the first character after the indent.
// In them, `(?![^\n])` means the end of the line or of the text.

/** Matches the `##` of `## Name`. */
export const ATX_HEADING = /#{1,6}(?![^ \t\n])/y
/** Matches a line such as `---` or `===`. */
export const SETEXT_UNDERLINE = /(?:-+|=+)[ \t]*(?![^\n])/y
/** Matches three or more tildes, or three or more backticks with no other backtick on the line. */
export const OPENING_FENCE = /`{3,}(?=[^`\n]*(?![^\n]))|~{3,}/y
/** Matches a run of backticks or tildes that is alone on its line. */
export const CLOSING_FENCE = /(?:`+|~+)(?=[ \t]*(?![^\n]))/y
/** Matches a list marker, such as `-`, `1.` or `2)`. */
const ITEM_MARKER = /(?:[-+*]|\d{1,9}[.)])(?![^ \t\n])/y
/** Matches a line such as `---`, `* * *` or `___`. */
const THEMATIC_BREAK = /(?:-[ \t]*){3}[- \t]*(?![^\n])|(?:\*[ \t]*){3}[* \t]*(?![^\n])|(?:_[ \t]*){3}[_ \t]*(?![^\n])/y
/** Matches a cell such as `---` or `:-:`. */
const DELIMITER_CELL = /^:?-+:?$/
const LAST_SPACE = /[ \t]$/
const OUTER_PIPES = /^\||\|$/g
const PIPE_OR_COLON = /[|:]/
const DELIMITER_CHARACTERS = /[-|: \t]+(?![^\n])/y

/** Returns the end of the match of a sticky pattern at `at`, or -1. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : -1
}

export function isThematicBreak(text: string, at: number): boolean {
  return text.charCodeAt(skipIndent(text, at + 1)) === text.charCodeAt(at) && matchEnd(THEMATIC_BREAK, text, at) >= 0
}

/** Returns the number of cells in a table's delimiter row, or 0 if the line is not a delimiter row. */
export function countDelimiterCells(text: string, at: number): number {
  const end = matchEnd(DELIMITER_CHARACTERS, text, at)
  if (end < 0 || matchEnd(ITEM_MARKER, text, at) >= 0) return 0
  const row = text.slice(at, end).trimEnd()
  if (!PIPE_OR_COLON.test(row)) return 0
  const cells = row.replace(OUTER_PIPES, '').split('|')
  return cells.every((cell) => DELIMITER_CELL.test(cell.trim())) ? cells.length : 0
}

/** Returns the offsets of the pipes that divide a row's cells. */
export function cellDividers(text: string, start: number, end: number): number[] {
  const dividers: number[] = []
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at)
    if (code === PIPE) dividers.push(at)
    else if (code === BACKSLASH) at++
  }
  return dividers
}

/** Returns the number of cells in a table's header row. A pipe at either end does not start another cell. */
export function countHeaderCells(line: string): number {
  const header = line.replace(LAST_SPACE, '')
  const dividers = cellDividers(header, 0, header.length)
  const lastCellStart = (dividers.at(-1) ?? -1) + 1
  let cells = dividers.length + 1
  if (dividers[0] === 0) cells--
  if (skipIndent(header, lastCellStart) === header.length) cells--
  return cells
}

/** Returns the end of the list marker at `at`, or -1. The caller must rule out a thematic break such as `- - -`. */
export function listMarkerEnd(text: string, at: number): number {
  // No list marker starts with a character above the digits.
  if (text.charCodeAt(at) > DIGIT_NINE) return -1
  return matchEnd(ITEM_MARKER, text, at)
}

/** Returns whether a dash and a word are at `at`. Most lines start like this, and need no regular expression. */
export function isDashAndWord(text: string, at: number): boolean {
  return text.charCodeAt(at) === DASH && text.charCodeAt(at + 1) === SPACE && text.charCodeAt(at + 2) > DIGIT_NINE
}

/** A delimiter row starts with `|`, `:` or a `-` that is not a bullet. */
export function mayStartDelimiterRow(text: string, at: number): boolean {
  const code = text.charCodeAt(at)
  if (code === DASH) return text.charCodeAt(at + 1) !== SPACE
  return code === PIPE || code === COLON
}

/** A kind of HTML block. Without `end` it runs to a blank line. */
export interface HtmlKind {
  start: RegExp
  end?: RegExp
  /** Whether the block can start directly under a line of a paragraph. */
  interrupts: boolean
}

/** Matches an attribute with the space before it, such as ` open` or ` href="x"`. */
const ATTRIBUTE = `[ \\t]+[a-z_:][\\w.:-]*(?:=(?:"[^"\\n]*"|'[^'\\n]*'|\\w+))?`
const NAME_END = '(?![^ \\t\\n>])'
/** Matches the start of `<!DOCTYPE html>` or `<?xml`. */
const DECLARATION = /^<[!?]/
/** Matches a line that may be a single tag, such as `<a b = "c">`. */
const LONE_TAG = /^<\/?[a-z][\da-z-]*(?:[ \t/](?:[^<>"']*|.*["'].*))?>$/is
const LONGEST_TAG = 500
let htmlKinds: HtmlKind[] | undefined

/**
 * Returns the kind of HTML block that starts at `at`. Returns `'text'` if none does, and `undefined` if only
 * micromark can tell.
 */
export function htmlKind(text: string, at: number, end: number): HtmlKind | 'text' | undefined {
  htmlKinds ??= createHtmlKinds()
  const kind = htmlKinds.find(({ start }) => matchEnd(start, text, at) >= 0)
  if (kind) return kind
  // Any other HTML block starts with a declaration, or with a tag that is alone on its line.
  const line = text.slice(at, end).trimEnd()
  if (DECLARATION.test(line) || line.length > LONGEST_TAG || LONE_TAG.test(line)) return undefined
  return 'text'
}

function createHtmlKinds(): HtmlKind[] {
  return [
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
}
