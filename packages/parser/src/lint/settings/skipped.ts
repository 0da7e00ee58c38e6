import { quote } from '../../base/diagnostics/printable.ts'
import { findTypo } from '../../base/diagnostics/typos.ts'
import { insert, replace } from '../../base/source/edits.ts'
import { lineEnd, lineStart } from '../../base/source/span.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { Table } from '../../markdown/syntax/tree.ts'
import { type Cell, hasCode, normalizedText, plainText, readCell, withoutNotes } from '../../read/settings/cell.ts'
import { namesIn, UPPER_CASE } from '../../read/settings/names.ts'
import { recognizeTable, type SettingsTable } from '../../read/settings/recognize.ts'
import { recommendEdition, type SettingsPage } from './page.ts'

/** Matches a header that probably means Default, in several languages. */
const LIKE_DEFAULT =
  /default|^def\.?$|^fallback|^initial value|^preset|默认|默認|缺省|预设|預設|初期値|既定|デフォルト|기본|défaut|defecto|predeterminad|predefinit|padrão|standardwert|vorgabe|standaard|domyśln|умолчани|varsayılan|mặc định/
/** Matches the header of upper-case names that are not settings, such as error codes. */
const OTHER_NAMES =
  /\b(?:code|error|event|status|state|method|signal|level|constant|permission|role|scope|value|type|action|command)s?\b/
/** This share of a column's cells must be upper-case names. */
const MIN_SHARE_OF_NAMES = 0.75

/** Under `settings=only`, reports the tables and columns that were probably meant to be read, or else an empty page. */
export function checkSkipped(page: SettingsPage, skippedTables: readonly Table[]): void {
  for (const { table } of page.tables) checkDefaultHeader(page, table)
  for (const block of skippedTables) checkSkippedTable(page, block)

  const hasRows = page.tables.some(({ rows }) => rows.length > 0)
  const isExplained = page.reporter.findings.length > 0
  if (hasRows || isExplained || page.isPartial) return
  page.reporter.report(
    'skipped-settings',
    { start: 0, end: lineEnd(page.text, 0) },
    {
      message: 'this page has no settings, because settings=only reads nothing but settings tables',
      hint: 'list them in a table with the headers Variable, Default and Description',
    },
  )
}

export function readLine(page: SettingsPage, line: Table['header']): Cell[] {
  return cellsOf(page.text, line).map((span) => readCell(page.asWritten, span))
}

function checkDefaultHeader(page: SettingsPage, table: SettingsTable): void {
  if (table.columns.default !== undefined) return
  const headers = readLine(page, table.block.header)
  const known = Object.values(table.columns)
  const header = headers.find((cell, index) => !known.includes(index) && looksLikeDefault(cell))
  if (!header) return

  const finding = page.reporter.report('skipped-settings', header, {
    message: `${quote(plainText(header))} is not recognized as the Default column, so these settings have no defaults`,
    hint: 'rename the header to Default',
  })
  finding.offer('rename the header', replace(header, 'Default'))
  const inEdition = recognizeTable(page.inEdition, table.block, undefined)
  if (inEdition.kind === 'settings' && inEdition.columns.default !== undefined) recommendEdition(finding, 'reads it')
}

function checkSkippedTable(page: SettingsPage, block: Table): void {
  const headers = readLine(page, block.header)
  const rows = block.rows.map((row) => readLine(page, row))
  const defaultHeader = headers.slice(1).find(looksLikeDefault)
  const index = headers.findIndex((header, column) => {
    const cells = rows.flatMap((row) => row[column] ?? [])
    return header !== defaultHeader && holdsVariables(header, cells, defaultHeader !== undefined)
  })
  const header = headers[index]
  if (!header) return
  const isReadByEdition = recognizeTable(page.inEdition, block, undefined).kind === 'settings'
  // In a later column, upper-case names often only refer to settings.
  if (index > 0 && !defaultHeader && !isReadByEdition) return

  const finding = page.reporter.report('skipped-settings', header, {
    message: 'this table has upper-case names, but it is skipped because its first header is not Variable',
    hint: 'put the names in the first column, under the header Variable',
  })
  if (isReadByEdition) recommendEdition(finding, 'reads it')
  if (index === 0) {
    const edits = [replace(header, 'Variable')]
    if (defaultHeader && !normalizedText(defaultHeader).startsWith('default')) {
      edits.push(replace(defaultHeader, 'Default'))
    }
    finding.offer('rename the header', edits)
  } else {
    finding.keepsHint = true
  }
  const indent = page.text.slice(lineStart(page.text, block.header.start), block.header.start).replace(/\S/g, ' ')
  const optOut = insert(block.header.start, `<!-- not settings -->\n\n${indent}`)
  finding.offer('if these are not settings, put <!-- not settings --> above the table', optOut)
}

function looksLikeDefault(header: Cell): boolean {
  const text = normalizedText(withoutNotes(header))
  return LIKE_DEFAULT.test(text) || findTypo(text, ['default']) !== undefined
}

function holdsVariables(header: Cell, cells: readonly Cell[], hasDefaults: boolean): boolean {
  const filled = cells.filter((cell) => cell.text !== '')
  const named = filled.filter((cell) => namesIn(cell)?.some((name) => UPPER_CASE.test(name)))
  if (named.length === 0 || named.length < filled.length * MIN_SHARE_OF_NAMES) return false
  if (hasDefaults) return true
  if (OTHER_NAMES.test(normalizedText(header))) return false
  return named.some((cell) => hasCode(cell) || cell.text.includes('_'))
}
