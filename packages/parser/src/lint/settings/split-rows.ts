import { applyEdits, replace } from '../../base/source/edits.ts'
import { lineStart, type Span } from '../../base/source/span.ts'
import { type Cell, withoutNotes } from '../../read/settings/cell.ts'
import { namesIn, UPPER_CASE } from '../../read/settings/names.ts'
import { cellAt, type RowCells } from '../../read/settings/row-cells.ts'
import { mayBeSecretName } from '../../read/settings/secret-names.ts'
import type { SettingsPage } from './page.ts'

const MAX_NAMES = 10

/** Adds a fix to each row that was not read because it has several names. The fix writes one row for each name. */
export function offerSplitRows(page: SettingsPage): void {
  const rows = page.tables.flatMap(({ table }) => table.rows)
  const rowByName = new Map(rows.map((row) => [row.cells[0]?.start, row]))
  for (const finding of page.reporter.findings) {
    if (finding.code !== 'unread-row' || finding.details !== 'several') continue
    const row = rowByName.get(finding.span.start)
    const text = row && splitRow(page, row)
    if (!text) continue
    // This is more likely than the reader's fix, so it comes first.
    const others = finding.fixes
    finding.fixes = []
    finding.offer('write one row for each name', replace(row, text))
    finding.fixes.push(...others)
  }
}

function splitRow({ text, reporter }: SettingsPage, row: RowCells): string | undefined {
  const nameCell = row.cells[0] as Cell
  const names = namesIn(nameCell) ?? []
  if (names.length < 2 || names.length > MAX_NAMES || !names.every((name) => UPPER_CASE.test(name))) return undefined
  // The new rows would repeat a secret's default.
  if (names.some(mayBeSecretName) || reporter.secrets.overlaps(row)) return undefined

  const defaultCell = cellAt(row, 'default')
  const defaults = defaultCell ? withoutNotes(defaultCell).codeSpans : []
  const inRow = ({ start, end }: Span) => ({ start: start - row.start, end: end - row.start })
  const lines = names.map((name, index) => {
    const edits = [replace(inRow(nameCell), `\`${name}\``)]
    const ownDefault = defaults.length === names.length ? defaults[index] : undefined
    if (defaultCell && ownDefault) edits.push(replace(inRow(defaultCell), text.slice(ownDefault.start, ownDefault.end)))
    return applyEdits(text.slice(row.start, row.end), edits)
  })
  return lines.join(`\n${text.slice(lineStart(text, row.start), row.start)}`)
}
