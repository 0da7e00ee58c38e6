import { parseBoolean } from '../../runtime/parsers.ts'
import { typedValue } from '../inline/typed.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { findChoice } from '../types/declared.ts'

// These are the edition's rules for which texts in a Default cell are values. None of them looks at another row.

const WHOLE_PLACEHOLDERS = [
  // <your key>, {name}, {{name}}
  /^(?:<[^<>]+>|\{[^{}]+\}|\{\{[^{}]+\}\})$/,
  // [your key], (generated)
  /^(?:\[\p{L}[\p{L} _-]*\]|\(\p{L}[\p{L} _-]*\))$/u,
  // $HOME, ${HOME}
  /^\$(?:[A-Za-z_]\w*|\{\w+\})$/,
  // sk-... and https://..., but not Loading...
  /^(?:\S*[-_/])?(?:\.{3}|…)$/,
]
const VALUE_CHARACTER = /[\d./:]/
/** Matches the period in `Random.`, which only ends the sentence. */
const FINAL_PERIOD = /(?<=\p{L})\.$/u

/** Whether all of a code span is a placeholder, unlike `Hello {name}`. */
export function isWholePlaceholder(text: string): boolean {
  return WHOLE_PLACEHOLDERS.some((pattern) => pattern.test(text))
}

/** Whether one word without backticks is a value in any row, as `80`, `true` and `/tmp` are. */
export function isValueWord(word: string): boolean {
  if (typeof typedValue(word) === 'boolean') return true
  return VALUE_CHARACTER.test(word.replace(FINAL_PERIOD, ''))
}

/** Returns a text without backticks as a value if the row's type lists it: a choice, or `off` for a boolean. */
export function findListedValue(text: string, type: DeclaredType | undefined): string | undefined {
  if (type?.name === 'boolean' && parseBoolean(text) !== undefined) return text
  return findChoice(type, text) ?? findChoice(type, text.replace(FINAL_PERIOD, ''))
}
