import { codeSpan, longestBacktickRun } from '../../base/source/code-span.ts'
import { appearanceOf, strayMarks } from '../../base/source/invisible.ts'
import { SPACED_ASSIGNMENT } from '../../read/inline/lookalikes.ts'
import { typedValue } from '../../read/inline/typed.ts'
import type { Format } from '../../read/model/options.ts'

/** The position of a text. An `item` is an element of a list, and a `key` starts its line. */
export type TextPosition = 'value' | 'item' | 'key' | 'heading' | 'header'

/** A code span cannot show these, and markdownlint replaces a tab with spaces. */
const CONTROL_CHARACTERS = /[\p{Cc}\u2028\u2029]/gu
const NO_BREAK_SPACES = /[\u00a0\u202f]/g
/** Matches what the parser or a formatter would read as markup or would respace, such as `*`, `<b` or two spaces. */
const MARKUP = /[*`\\]|~~|&#?\w+;|<\S|\]\(|(?:^|[^\p{L}\p{N}_])_|_(?![\p{L}\p{N}_])| {2}|[^\S ]|(?:^| )#(?: |$)|\[\[/u
/** markdownlint puts these in angle brackets, where they are no address, or takes them for a reversed link. */
const LINTED = /www\.|@[\w.-]*_|:\/\/\S*>|\)\[/i
/** Matches a start that would open a block, such as `> `, `# `, `- ` or `1. `. */
const BLOCK_START = /^(?:[>[]|#+(?: |$)|[-+](?: |$)|\d+[.)](?: |$)|[-|: ]+$)/
/** Matches the final punctuation that formatters remove from a heading. */
const HEADING_END = /[.,;:!。，；：！#]$/
const COLON = /[:：]/
/** The next three would cause lint messages: `${NAME}`, a key like `"name"`, and a value like `a port: 80`. */
const LIKE_A_VARIABLE = /(?<!\$)\$\{[a-z_]/i
const QUOTED = /^".+"$/
const JOINED_PAIRS = /^\S+ [^\s:：]+(?:: |：)/
/** Matches a URL from its `://` on, since its colons do not make a pair. */
const ADDRESSES = /[a-z\d]:\/\/[^\s：]*[^\s:：]/gi
/** Prettier removes trailing spaces. markdownlint removes tabs, and the `$` prompts of a script without output. */
const CHANGED_BY_PRETTIER = /[^\S\n](?:\n|$)/
const CHANGED_BY_LINT = /\t|^(?:\s*\$\s.*(?:\n|$))+\s*$/
const MAX_CELL_LENGTH = 80
const MAX_LINE_LENGTH = 120

/** Writes a string on one line. Backticks and character references are used only for the parts that need them. */
export function writeText(text: string, position: TextPosition, values: Format['values']): string {
  const offsets = invisibleOffsets(text, position)
  if (offsets.length === 0 && text === text.trim()) {
    return needsBackticks(text, position, values) ? codeSpan(text) : text
  }

  let written = ''
  let start = 0
  for (const offset of offsets) {
    written += writeVisiblePart(text.slice(start, offset), position) + characterReferences(text.charAt(offset))
    start = offset + 1
  }
  return written + writeVisiblePart(text.slice(start), position)
}

/** Returns the sorted offsets of the characters that must be written as character references. */
function invisibleOffsets(text: string, position: TextPosition): number[] {
  const offsets = new Set(strayMarks(text))
  for (const match of text.matchAll(CONTROL_CHARACTERS)) offsets.add(match.index)
  if (isKey(position)) {
    for (const match of text.matchAll(NO_BREAK_SPACES)) offsets.add(match.index)
  }
  return [...offsets].sort((a, b) => a - b)
}

function writeVisiblePart(part: string, position: TextPosition): string {
  // Formatters trim a code span, so whitespace at its ends stays outside.
  const core = part.trim()
  if (core === '') return characterReferences(part)
  const start = part.length - part.trimStart().length
  // markdownlint would treat a reference after a URL as part of that URL.
  const isCode = core.includes('://') || needsBackticks(core, position, 'string')
  const written = isCode ? codeSpan(core) : core
  return characterReferences(part.slice(0, start)) + written + characterReferences(part.slice(start + core.length))
}

/** Escapes a text for a table cell. */
export function escapePipes(text: string): string {
  return text.replaceAll('|', '\\|')
}

/** Escapes a text for a file that has variables turned on. */
export function escapeVariables(text: string): string {
  return text.split('${').join('$${')
}

/** Checks whether a string can be a table cell. An empty cell would mean a missing key. */
export function fitsCell(text: string): boolean {
  if (text === '' || text.length > MAX_CELL_LENGTH) return false
  if (text.includes('|') || text.endsWith('\\')) return false
  return text.search(CONTROL_CHARACTERS) < 0
}

/** Checks whether a string reads best as a fenced block. */
export function isLongText(text: string): boolean {
  if (!isLongEnoughForFence(text) || text.trim() === '') return false
  return text.replace(/[\n\t]/g, '').search(CONTROL_CHARACTERS) < 0
}

function isLongEnoughForFence(text: string): boolean {
  // The comments that guard a fence are only worthwhile for three lines or more.
  if (needsGuards(text)) return text.indexOf('\n') !== text.lastIndexOf('\n')
  if (text.includes('\n')) return true
  return text.length > MAX_LINE_LENGTH && text.includes(' ')
}

/** Checks whether a formatter would change a string in a fenced block. */
export function needsGuards(text: string): boolean {
  return CHANGED_BY_PRETTIER.test(text) || CHANGED_BY_LINT.test(text)
}

/** Writes a fenced block, with any comments that are needed to keep formatters from changing it. */
export function guardedFence(text: string): string[] {
  const lines = fenceOf(text)
  if (CHANGED_BY_PRETTIER.test(text)) lines.unshift('<!-- prettier-ignore -->')
  if (!CHANGED_BY_LINT.test(text)) return lines
  return ['<!-- markdownlint-disable MD010 MD014 -->', '', ...lines, '', '<!-- markdownlint-enable MD010 MD014 -->']
}

export function fenceOf(text: string, language = 'text'): string[] {
  const ticks = '`'.repeat(Math.max(3, longestBacktickRun(text) + 1))
  return [ticks + language, ...text.split('\n'), ticks]
}

function isKey(position: TextPosition): boolean {
  return position === 'key' || position === 'heading' || position === 'header'
}

function needsBackticks(text: string, position: TextPosition, values: Format['values']): boolean {
  if (MARKUP.test(text) || LINTED.test(text)) return true
  if (isKey(position)) {
    if (QUOTED.test(text) || appearanceOf(text) !== text) return true
  } else if (typedValue(text, values) !== text || LIKE_A_VARIABLE.test(text)) {
    return true
  }

  switch (position) {
    case 'key':
      return BLOCK_START.test(text) || COLON.test(text)
    case 'item':
      return BLOCK_START.test(text) || SPACED_ASSIGNMENT.test(text) || COLON.test(text.replace(ADDRESSES, ''))
    case 'heading':
      return HEADING_END.test(text)
    case 'value':
      return JOINED_PAIRS.test(text)
    case 'header':
      return false
  }
}

function characterReferences(text: string): string {
  return Array.from(text, (character) => `&#${character.codePointAt(0)};`).join('')
}
