import type { Span } from '../../base/source/span.ts'
import { parseJson } from '../../runtime/parsers.ts'
import { findBraces } from '../inline/braces.ts'
import type { ReadContext } from '../model/context.ts'
import { type Cell, CODE, withoutNotes, wordOf } from './cell.ts'
import { NO_DEFAULT, NOTHING } from './words.ts'

/** A default's text. The span is what was typed for it, with its backticks. */
export interface DefaultText extends Span {
  text: string
  isCode: boolean
  isQuoted: boolean
}

/** Why a cell gives no default, though it says something. */
export type Unclear = 'sentence' | 'placeholder' | 'word'

const DASHES = /^[-–—―/]*$/
const REQUIRED = /^\(?required\)?[.!]?$/
const QUOTED = /^(?:"[^"]*"|'[^']*'|“[^”]*”)$/
const QUOTED_BEFORE_NOTE = /^(?:"[^"]*"|'[^']*'|“[^”]*”)(?=\s*\(|$)/
const ONE_CODE = new RegExp(`^${CODE}\\.?$`)
const PLACEHOLDER = /<[^<>]+>|\{[^{}]+\}|\$[A-Za-z_]|(?:\.{3}|…)$|^-?[\d.]+\s*\(.*\)$|^[[{(]/
/** A sign such as ❌ says something to readers alone. */
const BARE_WORD = /^(?=.*[!-~\p{L}\p{N}])[^\s，。、；]+$/u

/** Whether a cell says that there is nothing: it is empty, a dash, a word such as `none`, or only a note. */
export function saysNothing(whole: Cell): boolean {
  const cell = withoutNotes(whole)
  if (cell.codes.length === 0 && DASHES.test(cell.text)) return true
  const word = wordOf(cell)
  return NOTHING.includes(word) || (cell.codes.length === 0 && NO_DEFAULT.includes(word.replace(/\.$/, '')))
}

export function saysRequired(cell: Cell): boolean {
  const bare = withoutNotes(cell)
  return bare.codes.length === 0 && [bare, cell].some((one) => REQUIRED.test(wordOf(one)))
}

/**
 *     `3000`      5 _seconds_      "GET, POST"      `60000` (1 min)
 */
export function readDefault(context: ReadContext, whole: Cell): DefaultText | Unclear {
  const cell = withoutNotes(whole)
  const code = ONE_CODE.test(cell.text) ? cell.codes[0] : undefined
  const quoted = whole.codes.length === 0 ? QUOTED_BEFORE_NOTE.exec(whole.text)?.[0] : undefined
  const typed = code?.text ?? (quoted && QUOTED.test(cell.text) ? quoted : cell.text)
  const isQuoted = QUOTED.test(typed)
  const isJson = /^[[{]/.test(typed) && parseJson(typed) !== undefined
  const fixed = context.directives.variables ? withoutVariables(typed) : typed
  if (!code && (cell.codes.length > 0 || !(isQuoted || isJson || BARE_WORD.test(fixed)))) return 'sentence'
  if (!isQuoted && !isJson && PLACEHOLDER.test(fixed)) return 'placeholder'
  if (!code && typed.toLowerCase() === 'optional') return 'word'
  const at = context.text.slice(whole.start, whole.end).indexOf(typed)
  const { start, end } = code ?? (at < 0 ? whole : { start: whole.start + at, end: whole.start + at + typed.length })
  return { start, end, text: isQuoted ? typed.slice(1, -1) : typed, isCode: code !== undefined, isQuoted }
}

/** Where most defaults are in backticks, a word without them is said of the default, as `generated` is. */
export function isProse({ text, isCode, isQuoted }: DefaultText, counts: { code: number; bare: number }): boolean {
  return !isCode && !isQuoted && counts.code >= counts.bare && /^[\p{L}\p{M}]+$/u.test(text)
}

function withoutVariables(text: string): string {
  const braces = findBraces(text)
  return [...braces, undefined].map((span, at) => text.slice(braces[at - 1]?.end ?? 0, span?.start)).join('x')
}
