import { replace } from '../../base/source/edits.ts'
import { normalizedText } from '../../read/settings/cell.ts'
import type { DefaultText } from '../../read/settings/default-cell.ts'
import { parenthesizeFix } from '../../read/settings/row-cells.ts'
import { findDescribedDefault } from './descriptions.ts'
import { fillColumn } from './fill-column.ts'
import { type CheckedRow, type CheckedTable, hideSecret, listNames, type SettingsPage } from './page.ts'

/** Matches a note that names a list type, such as `(array)` or `(list of strings)`. */
const LIST_NOTE = /[(（](?:array|list|string\[\]|数组)(?: of)?(?: strings?)?[)）]/
const ONLY_SPACES = /^\s+$/
/** Matches the name of a setting for which a space is a likely value. */
const HOLDS_SPACE = /sep|delim|indent|pad|join|space|char|prefix|suffix/i
const URL_OR_PATH_SEPARATOR = /[/:@]/

/** Reports the defaults that are read as plain text, but stand for a list, a blank or another setting's value. */
export function checkMisreadDefaults(page: SettingsPage, { table, rows }: CheckedTable): void {
  const texts = rows.filter((row) => row.parsed.default && typeof row.node.value === 'string')
  checkListNotes(page, { table, rows: texts })
  for (const row of texts) {
    const written = row.parsed.default as DefaultText
    if (written.isQuoted) continue
    checkSpaces(page, row, written)
    checkEmbeddedName(page, row, written)
  }
}

function checkListNotes(page: SettingsPage, { table, rows }: CheckedTable): void {
  if (page.isPartial) return
  const lists = rows.filter(hasListNote)
  const [first] = lists
  if (!first) return
  const message = `only a note says that ${listNames(lists)} can hold a list, so the value is one string`
  const finding = report(page, first, message, 'write string[] or string in a Type column')
  const types = new Map(lists.map((row) => [row.cells, 'string[]']))
  finding.offer('give it the type string[]', fillColumn(page.text, table, 'type', types))
}

function hasListNote({ parsed, setting }: CheckedRow): boolean {
  return !setting.hasType && parsed.default !== undefined && LIST_NOTE.test(normalizedText(parsed.default.cell))
}

function checkSpaces(page: SettingsPage, row: CheckedRow, written: DefaultText): void {
  if (!ONLY_SPACES.test(written.text) || HOLDS_SPACE.test(row.name)) return
  const message = `the default of ${row.name} looks empty, but it is a space`
  report(page, row, message, 'leave the cell empty, or put the space in quotation marks')
    .offer('if it has no default, leave the cell empty', replace(written, ''))
    .offer('if it is the value, put it in quotation marks', replace(written, `\`"${written.text}"\``))
}

/** Finds another row's variable as a part of a URL or a path, as in `http://localhost:PORT`. */
function checkEmbeddedName(page: SettingsPage, row: CheckedRow, written: DefaultText): void {
  const parts = written.text.split(URL_OR_PATH_SEPARATOR)
  if (parts.length < 2) return
  const name = parts.find((part) => part !== row.name && page.variables.has(part))
  if (!name) return
  const message = `the default of ${row.name} contains the name of another setting, and not that setting's value`
  const finding = report(page, row, message, 'to use its value, add the option variables and write ${NAME}')
  finding.keepsHint = true
  const asNote = parenthesizeFix(written.cell)
  finding.offer(asNote.title, asNote.edits)
}

function report(page: SettingsPage, row: CheckedRow, message: string, hint: string) {
  hideSecret(page, row, findDescribedDefault(page, row)?.value)
  return page.reporter.report('doubtful-default', row.parsed.default as DefaultText, { message, hint })
}
