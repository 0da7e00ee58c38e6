import { insert, replace } from '../../base/source/edits.ts'
import type { DefaultText } from '../../read/settings/default-cell.ts'
import { filledCellAt, parenthesizeFix } from '../../read/settings/row-cells.ts'
import { findDescribedDefault } from './descriptions.ts'
import { fillColumn } from './fill-column.ts'
import {
  type CheckedRow,
  type CheckedTable,
  hideSecret,
  listNames,
  recommendEdition,
  type SettingsPage,
} from './page.ts'

/** Matches a word that describes a default instead of being one. */
const DESCRIBING_WORD =
  /^(?:random(?:ized|ly)?|(?:auto-?|randomly-)?generated|(?:auto-?)?detected|computed|calculated|derived|inherited|dynamic|varies|unlimited|infinite|built-?in|blank|automatic|空|为空|随机|随机生成|自动生成|无限制|不限|自動生成|ランダム)\.?$/i
/** Matches a decimal number such as `1.0` or `.5`, or one with a plus sign or an exponent. */
const NUMBER = /^(?:[+-]?(?:0|[1-9]\d*)?\.\d+|\+[1-9]\d{0,5}|\d+(?:\.\d+)?e[+-]?\d{1,2})$/i
/** These words are usual both as the name of a variable and as a value. */
const COMMON_VALUE = /^(?:DEBUG|TRACE|VERBOSE|INFO|WARN|ERROR|QUIET|PRODUCTION|DEV|TEST|LOCAL|TLS|SSL|HTTPS?|JSON)$/
/** Matches the name of a setting whose value is itself the name of a variable. */
const HOLDS_NAME = /[_.](?:var|variable|env|(?:var|env)_name)$/i

/** Reports the defaults that were read, but probably not as their author meant them. */
export function checkDefaults(page: SettingsPage): void {
  const allRows = page.tables.flatMap(({ rows }) => rows)
  const { variables } = page
  const dottedKeys = new Set(allRows.map((row) => row.parsed.keyPath.join('.')).filter((key) => key.includes('.')))

  for (const row of allRows) {
    const written = row.parsed.default
    if (!written || written.isQuoted || typeof row.node.value !== 'string' || row.node.declared?.choices) continue
    const { text } = written
    if (!written.isCode && DESCRIBING_WORD.test(text)) reportDescribingWord(page, row, written)
    else if (variables.has(text) || dottedKeys.has(text)) checkRowName(page, row, written, variables.has(text))
  }
  for (const table of page.tables) checkNumbers(page, table)
}

function reportDescribingWord(page: SettingsPage, row: CheckedRow, written: DefaultText): void {
  hideSecret(page, row, findDescribedDefault(page, row)?.value)
  const finding = page.reporter.report('doubtful-default', written, {
    message: `the default of ${row.name} seems to describe a value, but the word itself is the value`,
    hint: 'put a note in parentheses, or a value in backticks',
  })
  const asNote = parenthesizeFix(written.cell)
  finding.offer(asNote.title, asNote.edits)
  finding.offer('if it is the value, put it in backticks', [insert(written.start, '`'), insert(written.end, '`')])
  recommendEdition(finding, 'does not take it as a default')
}

function checkRowName(page: SettingsPage, row: CheckedRow, written: DefaultText, isVariable: boolean): void {
  const { text } = written
  if (text === row.name || COMMON_VALUE.test(text) || HOLDS_NAME.test(row.name)) return
  const reference = `$\{${text}}`
  // The default is only a name, so it is not hidden even in a row that may hold a secret.
  const finding = page.reporter.report('doubtful-default', written, {
    message: `the default of ${row.name} is the name of another setting, so it is that text and not that setting's value`,
    hint: 'to use its value, add the option variables and write ${NAME}',
  })
  if (isVariable && page.file.directives.variables) {
    finding.offer('use its value', replace(written, `\`${reference}\``))
  } else {
    finding.keepsHint = isVariable
  }
  const asNote = parenthesizeFix(written.cell)
  finding.offer(asNote.title, asNote.edits)
  finding.offer('if it is the value, put it in quotation marks', replace(written, `\`"${text}"\``))
}

function checkNumbers(page: SettingsPage, { table, rows }: CheckedTable): void {
  if (page.isPartial) return
  const numbers = rows.filter(hasNumberAsText)
  const [first] = numbers
  if (!first) return

  hideSecret(page, first, findDescribedDefault(page, first)?.value)
  const finding = page.reporter.report('doubtful-default', first.parsed.default as DefaultText, {
    message: `the default of ${listNames(numbers)} looks like a number, but without a type it is a string`,
    hint: 'write number or string in a Type column',
  })
  for (const type of ['number', 'string']) {
    const types = new Map(numbers.map((row) => [row.cells, type]))
    finding.offer(`give it the type ${type}`, fillColumn(page.text, table, 'type', types))
  }
}

function hasNumberAsText({ name, cells, parsed, node, setting }: CheckedRow): boolean {
  if (setting.hasType || filledCellAt(cells, 'type') || /version/i.test(name)) return false
  if (!parsed.default || parsed.default.isQuoted) return false
  return typeof node.value === 'string' && NUMBER.test(parsed.default.text)
}
