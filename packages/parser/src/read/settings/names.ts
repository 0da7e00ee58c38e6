import { insert } from '../../base/source/edits.ts'
import { MAX_DEPTH } from '../../markdown/syntax/build.ts'
import { camelCase } from '../inline/camel-case.ts'
import type { ReadContext } from '../model/context.ts'
import { type Cell, CODE, hasCode, isEmpty, withoutNotes } from './cell.ts'
import { filledCellAt, nameCellOf, type RowCells } from './row-cells.ts'

/** Matches a name in the style of an environment variable, such as `DB_PORT`. */
export const UPPER_CASE = /^(?=.*[A-Z])[A-Z_][A-Z\d_]*$/
export const VARIABLE_NAME = /^[a-z_]\w*$/i
/** Matches a name that stands for many, such as `DB_<NAME>`, `LOG_*` or `db.`. */
const NAME_PATTERN = /[{}<>[\]*…=|$]|\.\.|^\.|\.$/
/** Matches what separates the names in `A, B`, `A or B` and `DB_HOST DB_PORT`. */
const NAME_SEPARATOR = /[,\n、]| (?:or|and|\/|\|) |(?<=[A-Z\d]) (?=[A-Z\d]*_)/
/** Matches the footnote mark in `PORT*`. After an underscore or a dot, a star is a wildcard instead. */
const FOOTNOTE_MARK = /(?<![_.*†‡:])[*†‡:]+$/
/** Matches text that continues a code span, as in "`DB_`{name}". */
const TEXT_TOUCHING_CODE = new RegExp(`${CODE}[\\w{<]|[\\w}>]${CODE}`)
/** Matches `$PORT` and `${PORT}`. */
const SHELL_VARIABLE = /^\$(?:(\w+)|\{(\w+)\})$/

/** Where a row's value goes in the config, and which environment variable can set it. */
export interface RowNames {
  /** The key, split at its dots. */
  keyPath: string[]
  variable: string | undefined
}

type NameProblem = 'pattern' | 'several' | 'no name' | 'too deep'
type ParsedNames = ({ kind: 'names' } & RowNames) | { kind: 'invalid'; problem: NameProblem }

/** Reads a row's key and variable from its first cell and its Variable column. If that fails, the row is reported. */
export function readNameColumns(context: ReadContext, row: RowCells): RowNames | undefined {
  const nameCell = nameCellOf(row)
  const parsed = parseNames(nameCell, filledCellAt(row, 'variable'))
  if (parsed.kind === 'invalid') {
    const finding = context.reporter.report('unread-row', nameCell, parsed.problem)
    if (!isEmpty(nameCell)) {
      finding.offer('if no program reads it, strike it out', [insert(nameCell.start, '~~'), insert(nameCell.end, '~~')])
    }
    return undefined
  }
  const keyPath = context.format.keys === 'camel' ? parsed.keyPath.map(camelCase) : parsed.keyPath
  return { keyPath, variable: parsed.variable ?? keyAsVariable(row, parsed.keyPath) }
}

function keyAsVariable(row: RowCells, keyPath: readonly string[]): string | undefined {
  const key = keyPath.join('.')
  return row.namesAreVariables && VARIABLE_NAME.test(key) ? key : undefined
}

function parseNames(nameCell: Cell, variableCell: Cell | undefined): ParsedNames {
  const inNameCell = namesIn(nameCell)
  const inVariableCell = variableCell ? namesIn(variableCell) : []
  if (!inNameCell || !inVariableCell) return invalid('pattern')

  const variables = withoutFlags(inVariableCell)
  let names = withoutFlags(inNameCell)
  // A flag is the key only if the row has no other name.
  if (names.length === 0 && variables.length === 0) names = inNameCell.filter((name) => /\w/.test(name))
  if (names.some((name) => NAME_PATTERN.test(name))) return invalid('pattern')
  if (!variables.every((name) => VARIABLE_NAME.test(name))) return invalid('pattern')

  const keys = names.filter((name) => !UPPER_CASE.test(name))
  const upperCaseNames = names.filter((name) => UPPER_CASE.test(name))
  if (Math.max(keys.length, upperCaseNames.length, variables.length) > 1) return invalid('several')

  // An upper-case name is both the variable and the key, unless the row gives either of them separately.
  const variable = variables[0] ?? upperCaseNames[0]
  const key = keys[0] ?? upperCaseNames[0] ?? variable
  if (key === undefined) return invalid('no name')
  const keyPath = key.split('.')
  if (keyPath.length > MAX_DEPTH) return invalid('too deep')
  return { kind: 'names', keyPath, variable }
}

/**
 * Returns the names in a cell, including flags, or `undefined` if a name is only partly in a code span.
 *
 *     `db.port` / `PG_PORT` / `--port` (since 2.0)
 */
export function namesIn(cell: Cell): string[] | undefined {
  const content = withoutNotes(cell)
  if (TEXT_TOUCHING_CODE.test(content.text)) return undefined

  const names = new Set<string>()
  for (const part of partsWithNames(content)) {
    for (const written of part.split(NAME_SEPARATOR)) {
      const name = written.trim().replace(SHELL_VARIABLE, '$1$2')
      if (name !== '') names.add(name)
    }
  }
  return [...names]
}

function partsWithNames(cell: Cell): string[] {
  if (!hasCode(cell)) return cell.text.split('/').map((part) => part.trim().replace(FOOTNOTE_MARK, ''))
  // Beside code spans, the text is prose, except for words that look like variables.
  const variablesInText = cell.text.split(/\W+/).filter((word) => word.includes('_'))
  return [...cell.codeSpans.map((code) => code.text), ...variablesInText]
}

function withoutFlags(names: readonly string[]): string[] {
  return names.filter((name) => !name.startsWith('-'))
}

function invalid(problem: NameProblem): ParsedNames {
  return { kind: 'invalid', problem }
}
