import { quote } from '../../base/diagnostics/printable.ts'
import { isSecretType } from '../../read/model/declared-type.ts'
import { switchesOf } from '../../read/model/edition.ts'
import { type Cell, normalizedText, plainText, withoutNotes } from '../../read/settings/cell.ts'
import { meaningsOfCell } from '../../read/settings/columns.ts'
import { filledCellAt, isBlank } from '../../read/settings/row-cells.ts'
import { readTypeColumns } from '../../read/settings/type-cell.ts'
import { findDescribedDefault } from './descriptions.ts'
import {
  type CheckedRow,
  type CheckedTable,
  hideSecret,
  listNames,
  recommendEdition,
  type SettingsPage,
} from './page.ts'
import { readLine } from './skipped.ts'

const PATTERN_HEADER = /^(?:patterns?|regexp?|regular expression|validation|constraints?)$/
const BOUND_HEADER = /^(?:min|max|minimum|maximum)\.?$/
/** Matches a number on its own, unlike the digits in `base64`, `UTF-8` and `ISO 8601`. */
const NUMBER = /(?<![a-z\d]|[a-z]-|(?:iso|rfc) )\d/
const UNIT = /\b(?:ms|s|secs?|(?:milli)?seconds?|mins?|minutes?|hours?|days?|bytes?|[kmg]i?b)\b|毫秒|秒|分钟|小时/
const SECRET = /(?<!not |not a |non-)\bsecret\b/
/** Matches a note that gives an example or a version, whose numbers are not limits. */
const NOT_A_RULE = /\b(?:e\.g|example|such as|like|since|added|deprecated)\b/

/** Reports the columns and the notes in Type cells that look like rules, but are not enforced. */
export function checkRules(page: SettingsPage, checked: CheckedTable): void {
  checkRuleColumns(page, checked)
  checkPublicColumn(page, checked)
  checkTypeNotes(page, checked)
}

function checkPublicColumn(page: SettingsPage, { table }: CheckedTable): void {
  const { isLayer } = page.asWritten
  if (!isLayer && switchesOf(page.file.format).moreHeaders) return
  const headers = readLine(page, table.block.header)
  const header = headers.find((cell) => meaningsOfCell(cell, page.inEdition.format).includes('public'))
  if (!header) return
  const finding = page.reporter.report('unenforced-rule', header, {
    message: `the column ${quote(plainText(header))} is only a note${isLayer ? ' in a layer or an override' : ''}`,
    hint: isLayer ? 'mark the public rows in the main file' : 'add edition=2027 to the options, or rename the column',
  })
  if (!isLayer) recommendEdition(finding, 'reads it')
}

function checkRuleColumns(page: SettingsPage, { table }: CheckedTable): void {
  const readsBounds = switchesOf(page.file.format).richTypes
  for (const [index, header] of readLine(page, table.block.header).entries()) {
    const word = normalizedText(withoutNotes(header))
    const isBound = !readsBounds && BOUND_HEADER.test(word)
    if (!isBound && !PATTERN_HEADER.test(word)) continue
    if (table.rows.every((row) => !row.cells[index] || isBlank(row.cells[index]))) continue

    const finding = page.reporter.report('unenforced-rule', header, {
      message: `the column ${quote(plainText(header))} is not enforced`,
      hint: 'check these rules in a schema',
    })
    if (isBound) recommendEdition(finding, 'enforces it')
    return
  }
}

function checkTypeNotes(page: SettingsPage, { rows }: CheckedTable): void {
  const hasRichTypes = switchesOf(page.file.format).richTypes
  const reported = new Set(page.reporter.findings.map(({ span }) => span.start))
  const isReported = (row: CheckedRow) => reported.has(filledCellAt(row.cells, 'type')?.start ?? -1)
  const noted = rows.filter((row) => row.parsed.type && hasRuleInNote(row) && !isReported(row))
  const enforceable = noted.filter((row) => editionReadsNote(page, row))
  if (!hasRichTypes) reportNotes(page, enforceable, true)
  const enforced = new Set(enforceable)
  reportNotes(
    page,
    noted.filter((row) => !enforced.has(row)),
    false,
  )
}

function reportNotes(page: SettingsPage, rows: readonly CheckedRow[], isReadByEdition: boolean): void {
  const [first] = rows
  if (!first) return
  hideSecret(page, first, findDescribedDefault(page, first)?.value)
  const finding = page.reporter.report('unenforced-rule', filledCellAt(first.cells, 'type') as Cell, {
    message: `the note in the type of ${listNames(rows)} is not enforced`,
    hint: isReadByEdition
      ? 'add edition=2027 to the options, or move the note to the description'
      : 'check the rule in a schema, and move the note to the description',
  })
  if (isReadByEdition) recommendEdition(finding, 'enforces it')
}

function hasRuleInNote({ cells, node }: CheckedRow): boolean {
  const cell = filledCellAt(cells, 'type')
  if (!cell || cells.columns.type === cells.columns.default) return false
  // The notes beside choices explain them, as in "`0` (off), `1` (1 worker)".
  if (node.declared?.choices) return false
  const inParentheses = withoutNotes(cell) === cell ? '' : normalizedText(cell).replace(/^[^(（]*/, '')
  const note = `${inParentheses} ${cell.italics.toLowerCase()}`
  if (SECRET.test(note) && !isSecretType(node.declared)) return true
  if (NOT_A_RULE.test(note) || node.declared?.name === 'boolean') return false
  return NUMBER.test(note) || UNIT.test(note)
}

/** The edition reads a note if the type is different without it. */
function editionReadsNote({ inEdition }: SettingsPage, { cells, parsed }: CheckedRow): boolean {
  const bareCells = cells.cells.map((cell, index) =>
    index === cells.columns.type ? { ...withoutNotes(cell), italics: '' } : cell,
  )
  const withNote = readTypeColumns(inEdition, cells, parsed.default?.text)
  const withoutNote = readTypeColumns(inEdition, { ...cells, cells: bareCells }, parsed.default?.text)
  return withNote !== undefined && JSON.stringify(withNote) !== JSON.stringify(withoutNote)
}
