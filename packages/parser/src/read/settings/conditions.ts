import type { Condition } from '../model/setting.ts'
import { type Cell, markedText } from './cell.ts'
import { cellAt, type RowCells } from './row-cells.ts'
import { YES } from './words.ts'

/** Splits `yes, only in production` into the answer, the keyword and the rest. */
const CONDITION = /^(?:(\S+?)[,:]? )??(?:only )?(in|if) (.+?)(?: only)?[.!]?$/i
/** Matches the rest of ``if `TLS` ``, ``if `TLS` is set`` and ``if `STORE` is `s3` ``. */
const COMPARISON = /^(?:`([^`]+)`|([\w.]+))(?: is set| (?:is|==?) (?:`([^`]+)`|(true|false|-?\d+)))?$/
const ENVIRONMENT_SEPARATOR = / ?, ?(?:(?:and|or) )?| (?:and|or) /
const ENVIRONMENT_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u
const CODE_SPAN_OR_PARENTHESIS = /(`[^`]*`)|[()（）]/g
/** Matches a requirement that is limited in some way, as in `required unless it runs locally`. */
const LIMITED_REQUIREMENT = /^required,? (?:only|if|when|unless|except)\b/i

/** Finds the condition under which a row is required, in its Required cell or else in its Default cell. */
export function findCondition(row: RowCells): Condition | undefined {
  const requiredCell = cellAt(row, 'required')
  const inRequiredCell = requiredCell && parseCondition(requiredCell, markedText(requiredCell), false)
  if (inRequiredCell) return inRequiredCell

  const cell = cellAt(row, 'default')
  if (!cell) return undefined
  // The condition can also be a note beside a default: `dev-key` (required in production)
  for (const text of [markedText(cell), ...notesIn(cell)]) {
    const condition = parseCondition(cell, text, true)
    if (condition) return condition
  }
  return undefined
}

/** Whether a row's Default cell holds a condition and nothing else. */
export function hasConditionAsDefault(row: RowCells): boolean {
  const cell = cellAt(row, 'default')
  return cell !== undefined && parseCondition(cell, markedText(cell), cell !== cellAt(row, 'required')) !== undefined
}

/** Whether a Default cell, or a note in it, says that its row is required only sometimes. */
export function limitsRequirement(cell: Cell): boolean {
  return [markedText(cell), ...notesIn(cell)].some((text) => LIMITED_REQUIREMENT.test(withoutParentheses(text)))
}

/** Returns a cell's italics and its outermost notes, which can contain parentheses themselves. */
function notesIn(cell: Cell): string[] {
  const text = markedText(cell)
  const notes = [cell.italics]
  let depth = 0
  let start = 0
  for (const { 0: token, 1: code, index } of text.matchAll(CODE_SPAN_OR_PARENTHESIS)) {
    if (code) continue
    if (token === '(' || token === '（') {
      if (depth === 0) start = index + 1
      depth++
    } else if (depth > 0) {
      depth--
      if (depth === 0) notes.push(text.slice(start, index))
    }
  }
  return notes
}

function withoutParentheses(text: string): string {
  const spaced = text.replace(CODE_SPAN_OR_PARENTHESIS, (_, code?: string) => code ?? ' ')
  return spaced.replace(/\s+/g, ' ').trim()
}

function parseCondition({ start, end }: Cell, text: string, needsRequired: boolean): Condition | undefined {
  const [, written, keyword, rest] = CONDITION.exec(withoutParentheses(text)) ?? []
  if (!keyword || !rest) return undefined
  const answer = written?.toLowerCase()
  if (needsRequired && answer !== 'required') return undefined
  if (answer && !YES.includes(answer)) return undefined

  if (keyword.toLowerCase() === 'in') {
    const names = rest.replaceAll('`', '').trim().split(ENVIRONMENT_SEPARATOR)
    if (!names.every((name) => ENVIRONMENT_NAME.test(name))) return undefined
    return { kind: 'environment', start, end, names }
  }
  const [, codeName, bareName, codeValue, bareValue] = COMPARISON.exec(rest.trim()) ?? []
  const name = codeName ?? bareName
  if (!name) return undefined
  return { kind: 'setting', start, end, name, value: codeValue ?? bareValue }
}
