import { codeSpan, longestBacktickRun } from '../../base/source/code-span.ts'
import { appearanceOf, strayMarks } from '../../base/source/invisible.ts'
import { SPACED_ASSIGNMENT } from '../../read/inline/lookalikes.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Format } from '../../read/model/options.ts'

/** Where a text stands. An `item` is a list's element, and a `key` opens its line. */
export type TextPosition = 'value' | 'item' | 'key' | 'heading' | 'header'

/** No code span can show these, and markdownlint makes spaces of a tab. */
const UNSHOWABLE = /[\p{Cc}\u2028\u2029]/gu
const NO_BREAK_SPACES = /[\u00a0\u202f]/g
/** Text that the format, or a formatter, would read as markup or would respace. */
const MARKUP = /[*`\\]|~~|&#?\w+;|<\S|\]\(|(?:^|[^\p{L}\p{N}_])_|_(?![\p{L}\p{N}_])| {2}|[^\S ]|(?:^| )#(?: |$)|\[\[/u
/** markdownlint puts these in angle brackets, where they are no address, or takes them for a reversed link. */
const LINTED = /www\.|@[\w.-]*_|:\/\/\S*>|\)\[/i
const BLOCK_START = /^(?:[>[]|#+(?: |$)|[-+](?: |$)|\d+[.)](?: |$)|[-|: ]+$)/
const HEADING_END = /[.,;:!。，；：！#]$/
const COLON = /[:：]/
/** These would get advice: a variable, a key as JSON has it, and a value that looks like two joined pairs. */
const LIKE_A_VARIABLE = /(?<!\$)\$\{[a-z_]/i
const QUOTED = /^".+"$/
const JOINED = /^\S+ [^\s:：]+(?:: |：)/
const ADDRESSES = /[a-z\d]:\/\/[^\s：]*[^\s:：]/gi
/** Prettier removes a line's last spaces, and markdownlint tabs, and the prompts of a script that shows no output. */
const CHANGED_BY_PRETTIER = /[^\S\n](?:\n|$)/
const CHANGED_BY_LINT = /\t|^(?:\s*\$\s.*(?:\n|$))+\s*$/
const LONGEST_CELL = 80
const LONGEST_LINE = 120

/** A string on one line. Only a part that needs them is in backticks, and only a character that needs it is a reference. */
export function writeText(text: string, place: TextPosition, values: Format['values']): string {
  const hidden = [...text.matchAll(UNSHOWABLE), ...(isKey(place) ? text.matchAll(NO_BREAK_SPACES) : [])].map(
    ({ index }) => index,
  )
  const cuts = [...new Set([...hidden, ...strayMarks(text)])].sort((a, b) => a - b)
  if (cuts.length === 0 && text === text.trim()) return needsBackticks(text, place, values) ? codeSpan(text) : text
  return [-1, ...cuts]
    .map((cut, index) => {
      const part = text.slice(cut + 1, cuts[index])
      // Formatters trim a code span, so white space at its ends stays outside.
      const core = part.trim()
      const start = part.length - part.trimStart().length
      // markdownlint would take the next reference for more of an address.
      const written = core && (core.includes('://') || needsBackticks(core, place, 'string')) ? codeSpan(core) : core
      return references(text.charAt(cut) + part.slice(0, start)) + written + references(part.slice(start + core.length))
    })
    .join('')
}

/** For a file that turns variables on. */
export function escapeVariables(text: string): string {
  return text.split('${').join('$${')
}

/** Whether a string can stand in a table's cell, where an empty one means a missing key. */
export function fitsCell(text: string): boolean {
  return (
    text !== '' &&
    text.length <= LONGEST_CELL &&
    text.search(UNSHOWABLE) < 0 &&
    !text.includes('|') &&
    !text.endsWith('\\')
  )
}

/** Whether a string reads best as a fenced block. One that formatters must be kept from is worth that from three lines on. */
export function isLongText(text: string): boolean {
  const isLong = needsGuards(text)
    ? /\n.*\n/s.test(text)
    : text.includes('\n') || (text.length > LONGEST_LINE && text.includes(' '))
  return isLong && text.trim() !== '' && text.replace(/[\n\t]/g, '').search(UNSHOWABLE) < 0
}

export function needsGuards(text: string): boolean {
  return CHANGED_BY_PRETTIER.test(text) || CHANGED_BY_LINT.test(text)
}

/** A fenced value, with the comments that keep formatters from changing it. */
export function guardedFence(text: string): string[] {
  const lines = [...(CHANGED_BY_PRETTIER.test(text) ? ['<!-- prettier-ignore -->'] : []), ...fenceOf(text)]
  const lint = (verb: string): string => `<!-- markdownlint-${verb} MD010 MD014 -->`
  return CHANGED_BY_LINT.test(text) ? [lint('disable'), '', ...lines, '', lint('enable')] : lines
}

export function fenceOf(text: string, language = 'text'): string[] {
  const ticks = '`'.repeat(Math.max(3, longestBacktickRun(text) + 1))
  return [ticks + language, ...text.split('\n'), ticks]
}

function isKey(place: TextPosition): boolean {
  return place === 'key' || place === 'heading' || place === 'header'
}

function needsBackticks(text: string, place: TextPosition, values: Format['values']): boolean {
  if (MARKUP.test(text) || LINTED.test(text)) return true
  if (
    isKey(place)
      ? QUOTED.test(text) || appearanceOf(text) !== text
      : typedValue(text, values) !== text || LIKE_A_VARIABLE.test(text)
  )
    return true
  if (place === 'key') return BLOCK_START.test(text) || COLON.test(text)
  if (place === 'item')
    return BLOCK_START.test(text) || SPACED_ASSIGNMENT.test(text) || COLON.test(text.replace(ADDRESSES, ''))
  return place === 'heading' ? HEADING_END.test(text) : place === 'value' && JOINED.test(text)
}

function references(text: string): string {
  return Array.from(text, (character) => `&#${character.codePointAt(0)};`).join('')
}
