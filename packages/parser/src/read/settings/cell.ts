import type { Span } from '../../base/source/span.ts'
import { readSegments } from '../inline/segments.ts'
import { keySegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, segment } from '../model/inline-segment.ts'

/** Stands for a code span in a cell's text. It is unambiguous because no file can contain a NUL character. */
export const CODE = '\0'

/** A table cell as the rendered page shows it. */
export interface Cell extends Span {
  /** The text without italics and strikethrough. Each code span is one `CODE`, and `<br>` is a line break. */
  text: string
  codeSpans: InlineSegment[]
  /** The text of the cell's italics. */
  italics: string
  hasStrikethrough: boolean
}

interface HtmlTag {
  name: string
  isClosing: boolean
}

/** An HTML element whose closing tag has not been reached yet. */
interface OpenElement {
  name: string
  start: number
  text: string
}

/** Matches the start of an HTML tag, as in `<br/>` or `</code>`. */
const TAG = /^<(\/?)([a-z]+)[\s/>]/i
/** Matches a footnote reference such as `[^1]`. */
const FOOTNOTE = /\[\^[\w-]+\]/g
/** Matches an ASCII or a full-width opening parenthesis. */
const OPENING_PARENTHESIS = /[(（]/
const EMOJI_VARIATION_SELECTOR = '\ufe0f'

const LINE_BREAK_TAGS = ['br', 'p', 'li', 'div']
const STYLE_TAGS = ['a', 'b', 'strong', 'i', 'em', 'u', 'span', 'small', 'nobr', 'wbr', 'img', 'ul', 'ol']
const CODE_TAGS = ['code', 'tt', 'kbd']
const STRIKETHROUGH_TAGS = ['s', 'del', 'strike']
/** The content of these elements is not part of the text. It becomes a code span, or it is left out. */
const ENCLOSING_TAGS = [...CODE_TAGS, ...STRIKETHROUGH_TAGS, 'sup', 'sub']
const NO_TAG: HtmlTag = { name: '', isClosing: false }

export function readCell(context: ReadContext, { start, end }: Span): Cell {
  const cell: Cell = { start, end, text: '', codeSpans: [], italics: '', hasStrikethrough: false }
  let open: OpenElement | undefined
  for (const next of keySegments(context, readSegments(context, cell, 'cell'))) {
    const tag = tagOf(next)
    if (STYLE_TAGS.includes(tag.name)) continue
    if (open) {
      if (tag.isClosing && tag.name === open.name) {
        addElement(cell, open, next.end)
        open = undefined
      } else {
        open.text += next.text
      }
    } else if (ENCLOSING_TAGS.includes(tag.name) && !tag.isClosing) {
      open = { name: tag.name, start: next.start, text: '' }
    } else if (LINE_BREAK_TAGS.includes(tag.name)) {
      cell.text += '\n'
    } else {
      addSegment(cell, next, context.text)
    }
  }
  // A tag that is never closed was a placeholder, such as `<code>` for an access code.
  if (open) cell.text += `<${open.name}>${open.text}`
  cell.text = cell.text.replace(FOOTNOTE, '').trim()
  return cell
}

function tagOf({ kind, text }: InlineSegment): HtmlTag {
  if (kind !== 'opaque') return NO_TAG
  const [, slash, name] = TAG.exec(text) ?? []
  if (!name) return NO_TAG
  return { name: name.toLowerCase(), isClosing: slash === '/' }
}

function addSegment(cell: Cell, next: InlineSegment, source: string): void {
  if (next.kind === 'code') addCodeSpan(cell, next)
  else if (next.kind === 'italic') cell.italics += source.slice(next.start + 1, next.end - 1)
  else if (next.kind === 'struck') cell.hasStrikethrough = true
  else cell.text += next.text
}

function addElement(cell: Cell, element: OpenElement, end: number): void {
  if (CODE_TAGS.includes(element.name)) addCodeSpan(cell, segment('code', element.start, end, element.text))
  else if (STRIKETHROUGH_TAGS.includes(element.name)) cell.hasStrikethrough = true
}

function addCodeSpan(cell: Cell, code: InlineSegment): void {
  cell.codeSpans.push(code)
  cell.text += CODE
}

export function hasCode(cell: Cell): boolean {
  return cell.codeSpans.length > 0
}

/** Whether nothing at all is written in a cell. */
export function isEmpty(cell: Cell): boolean {
  return cell.start >= cell.end
}

/** Returns a cell's text with the content of its code spans. */
export function plainText(cell: Cell): string {
  let index = 0
  return cell.text.replaceAll(CODE, () => cell.codeSpans[index++]?.text ?? '')
}

/** Returns a cell's text with each code span in single backticks, followed by its italics. */
export function markedText(cell: Cell): string {
  let index = 0
  const text = cell.text.replaceAll(CODE, () => `\`${cell.codeSpans[index++]?.text ?? ''}\``)
  return `${text} ${cell.italics}`.replaceAll(EMOJI_VARIATION_SELECTOR, '').trim()
}

/** Returns what a cell shows in lower case, for comparison with the lists in words.ts. */
export function normalizedText(cell: Cell): string {
  const shown = plainText(cell) || cell.italics.replace(/[*_`]/g, '')
  return shown.replaceAll(EMOJI_VARIATION_SELECTOR, '').toLowerCase().trim()
}

/** Returns a cell without its notes in parentheses. If it has no parentheses or leaves one open, this is the same object. */
export function withoutNotes(cell: Cell): Cell {
  if (!OPENING_PARENTHESIS.test(cell.text)) return cell
  const codeSpans: InlineSegment[] = []
  let text = ''
  let depth = 0
  let codeIndex = 0
  let previous = ' '
  for (const character of cell.text) {
    const code = character === CODE ? cell.codeSpans[codeIndex++] : undefined
    if (opensNote(character, previous, depth)) {
      depth++
    } else if (depth === 0) {
      text += character
      if (code) codeSpans.push(code)
    } else if (character === ')' || character === '）') {
      depth--
    }
    previous = character
  }
  if (depth > 0) return cell
  return { ...cell, text: text.trim(), codeSpans }
}

/** A parenthesis that touches a word, as in `now()`, does not open a note. */
function opensNote(character: string, previous: string, depth: number): boolean {
  if (character === '（') return true
  if (character !== '(') return false
  return depth > 0 || previous === CODE || previous.trim() === ''
}
