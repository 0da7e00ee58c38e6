import { type Cell, CODE, withoutNotes } from './cell.ts'

export const UPPER_CASE = /^(?=.*[A-Z])[A-Z_][A-Z\d_]*$/
const VARIABLE_NAME = /^[a-z_]\w*$/i
const PATTERN = /[{}<>[\]*…=|$]|\.\.|^\.|\.$/
const BETWEEN_NAMES = /[,\n、]| (?:or|and|\/|\|) |(?<=[A-Z\d]) (?=[A-Z\d]*_)/
/** A mark for a footnote. After `_` or a dot, a star is a pattern. */
const MARK = /(?<![_.*†‡:])[*†‡:]+$/
const TOUCHES_CODE = new RegExp(`${CODE}[\\w{<]|[\\w}>]${CODE}`)
const SHELL_NAME = /^\$(?:(\w+)|\{(\w+)\})$/

/** Why a row is not read. */
export type Unread = 'pattern' | 'several' | 'no name'

export interface Naming {
  key: string
  variable: string | undefined
}

/**
 * The names in a cell, flags among them.
 *
 *     `db.port` / `PG_PORT` / `--port` (since 2.0)
 */
export function namesIn(whole: Cell): string[] | Unread {
  const { text, codes } = withoutNotes(whole)
  if (TOUCHES_CODE.test(text)) return 'pattern'
  const typed =
    codes.length > 0
      ? [...codes.map((code) => code.text), ...text.split(/\W+/).filter((word) => word.includes('_'))]
      : text.split('/').map((part) => part.trim().replace(MARK, ''))
  const names = typed
    .flatMap((part) => part.split(BETWEEN_NAMES))
    .flatMap((name) => name.trim().replace(SHELL_NAME, '$1$2') || [])
  return [...new Set(names)]
}

/** The key and the variable of a row, from its first cell and its Variable column. */
export function namingOf(first: Cell, variableCell: Cell | undefined): Naming | Unread {
  const [own, given] = [namesIn(first), variableCell ? namesIn(variableCell) : []]
  if (typeof own === 'string') return own
  if (typeof given === 'string') return given
  const isFlag = (name: string): boolean => name.startsWith('-')
  const variables = given.filter((name) => !isFlag(name))
  const plain = own.filter((name) => !isFlag(name))
  // A flag is the key only where the row has no other name.
  const names = plain.length + variables.length > 0 ? plain : own.filter((name) => /\w/.test(name))
  if (names.some((name) => PATTERN.test(name)) || !variables.every((name) => VARIABLE_NAME.test(name))) return 'pattern'
  const keys = names.filter((name) => !UPPER_CASE.test(name))
  const capitals = names.filter((name) => UPPER_CASE.test(name))
  if (keys.length > 1 || capitals.length > 1 || variables.length > 1) return 'several'
  const variable = variables[0] ?? capitals[0]
  const key = keys[0] ?? capitals[0] ?? variable
  return key === undefined ? 'no name' : { key, variable }
}
