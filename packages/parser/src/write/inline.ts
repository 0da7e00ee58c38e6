import { LONE_VARIABLE } from '../advice/variables.ts'
import { typedValue } from '../inline/typed.ts'
import type { Format } from '../model/options.ts'
import { codeSpan } from '../source/code-span.ts'
import { appearanceOf, strayMarks } from '../source/invisible.ts'

/** Where a text stands. An `item` is a list's element, and a `key` opens its line. */
export type Place = 'value' | 'item' | 'key' | 'heading' | 'header'

/** No code span can show these. */
const INVISIBLE = /(?!\t)[\p{Cc}\u2028\u2029]/u
/** Text that the format, or a formatter, would read as markup or would respace. */
const MARKUP = /[*`\\]|~~|&#?\w+;|<\S|\]\(|(?:^|[^\p{L}\p{N}_])_|_(?![\p{L}\p{N}_])|^ | $| {2}|[^\S ]|(?:^| )#(?: |$)/u
const BLOCK_START = /^(?:[>[]|#+(?: |$)|[-+](?: |$)|\d+[.)](?: |$)|[-|: ]+$)/
const NO_BREAK_SPACE = /[\u00a0\u202f]/
/** These would get advice: a key as JSON has it, and a value that looks like two joined pairs. */
const QUOTED = /^".+"$/
const JOINED = /^\S+ [^\s:：]+(?:: |：)/
const ADDRESSES = /[a-z\d]:\/\/[^\s：]*[^\s:：]/gi

/** A string on one line, with backticks only where it needs them. */
export function writeText(text: string, place: Place, values: Format['values']): string {
  if (INVISIBLE.test(text) || strayMarks(text).length > 0 || (isKey(place) && NO_BREAK_SPACE.test(text)))
    return text.replace(/[^\p{L}\p{N}]|[\u115f\u1160\u3164]/gu, reference)
  return needsBackticks(text, place, values) ? codeSpan(text) : text
}

/** For a file that turns variables on. */
export function escapeVariables(text: string): string {
  return text.split('${').join('$${')
}

/** Whether a string can stand in a table's cell, where an empty one means a missing key. */
export function fitsCell(text: string): boolean {
  return text !== '' && text.length <= 80 && !INVISIBLE.test(text) && !/[|\t]|\\$/.test(text)
}

/** Whether a string reads best as a fenced block, which cannot hold a carriage return or other control character. */
export function isLongText(text: string): boolean {
  return (
    (text.includes('\n') || (text.length > 120 && text.includes(' '))) && !INVISIBLE.test(text.replaceAll('\n', ''))
  )
}

function isKey(place: Place): boolean {
  return place === 'key' || place === 'heading' || place === 'header'
}

function needsBackticks(text: string, place: Place, values: Format['values']): boolean {
  if (MARKUP.test(text)) return true
  if ((place === 'value' || place === 'item') && (typedValue(text, values) !== text || LONE_VARIABLE.test(text)))
    return true
  if (isKey(place) ? QUOTED.test(text) || appearanceOf(text) !== text : place === 'value' && JOINED.test(text))
    return true
  if (place === 'key') return BLOCK_START.test(text) || /[:：]/.test(text)
  if (place === 'item') return BLOCK_START.test(text) || /[:：]/.test(text.replace(ADDRESSES, ''))
  return place === 'heading' && /[:：#]$/.test(text)
}

/** Spaces between words stay readable. Everything else that could be markup becomes a character reference. */
function reference(character: string, offset: number, text: string): string {
  const isInnerSpace = character === ' ' && offset > 0 && offset < text.length - 1 && text[offset - 1] !== ' '
  return isInnerSpace ? character : `&#${character.codePointAt(0)};`
}
