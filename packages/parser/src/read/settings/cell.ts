import type { Span } from '../../base/source/span.ts'
import { readSegments } from '../inline/segments.ts'
import { keySegments } from '../inline/text.ts'
import type { ReadContext } from '../model/context.ts'
import { type InlineSegment, segment } from '../model/inline-segment.ts'

/** Stands for a code span in a cell's text. No file can hold it. */
export const CODE = '\0'

/** A cell as the page shows it. */
export interface Cell extends Span {
  /** Without italics and struck text, and with a line end for `<br>`. */
  text: string
  codes: InlineSegment[]
  /** The text of its italics. */
  italics: string
  isStruck: boolean
}

const TAG = /^<(\/?)([a-z]+)[\s/>]/i
const BREAKS = ['br', 'p', 'li', 'div']
const STYLES = ['a', 'b', 'strong', 'i', 'em', 'u', 'span', 'small', 'nobr', 'wbr', 'img', 'ul', 'ol']
/** Their content is read apart: as code, or not at all. */
const ENCLOSING = ['code', 'tt', 'kbd', 'sup', 'sub', 's', 'del', 'strike']
const FOOTNOTE = /\[\^[\w-]+\]/g

export function readCell(context: ReadContext, { start, end }: Span): Cell {
  const cell: Cell = { start, end, text: '', codes: [], italics: '', isStruck: false }
  const addCode = (code: InlineSegment): void => {
    cell.codes.push(code)
    cell.text += CODE
  }
  let open: (InlineSegment & { tag: string }) | undefined
  for (const next of keySegments(context, readSegments(context, cell, 'cell'))) {
    const [, slash, name = ''] = (next.kind === 'opaque' && TAG.exec(next.text)) || []
    const tag = name.toLowerCase()
    if (open && slash && tag === open.tag) {
      if (['code', 'tt', 'kbd'].includes(tag)) addCode(segment('code', open.start, next.end, open.text))
      else cell.isStruck ||= !tag.startsWith('su')
      open = undefined
    } else if (open) open.text += STYLES.includes(tag) ? '' : next.text
    else if (ENCLOSING.includes(tag) && !slash) open = { ...next, text: '', tag }
    else if (next.kind === 'code') addCode(next)
    else if (next.kind === 'italic') cell.italics += context.text.slice(next.start + 1, next.end - 1)
    else if (next.kind === 'struck') cell.isStruck = true
    else if (!STYLES.includes(tag)) cell.text += BREAKS.includes(tag) ? '\n' : next.text
  }
  // What is never closed was a placeholder.
  if (open) cell.text += `<${open.tag}>${open.text}`
  cell.text = cell.text.replace(FOOTNOTE, '').trim()
  return cell
}

/** A cell's text, with the content of its code spans. */
export function plainText({ text, codes }: Cell): string {
  let index = 0
  return text.replaceAll(CODE, () => codes[index++]?.text ?? '')
}

/** The cell without its notes in parentheses. One that touches a word, as in `now()`, is none. */
export function withoutNotes(cell: Cell): Cell {
  if (!/[(（]/.test(cell.text)) return cell
  const codes: InlineSegment[] = []
  let [text, depth, index, previous] = ['', 0, 0, ' ']
  for (const character of cell.text) {
    const code = character === CODE ? cell.codes[index++] : undefined
    const isApart = depth > 0 || previous === CODE || previous.trim() === ''
    if (character === '（' || (character === '(' && isApart)) depth++
    else if (depth > 0) depth -= Number(character === ')' || character === '）')
    else {
      text += character
      if (code) codes.push(code)
    }
    previous = character
  }
  return depth > 0 ? cell : { ...cell, text: text.trim(), codes }
}

/** For comparing with the words that we know: all that a cell shows, in lower case. */
export function wordOf(cell: Cell): string {
  const shown = plainText(cell) || cell.italics.replace(/[*_`]/g, '')
  return shown.replaceAll('\ufe0f', '').toLowerCase().trim()
}
