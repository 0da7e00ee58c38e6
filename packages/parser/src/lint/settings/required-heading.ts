import { findDescribedDefault } from './descriptions.ts'
import { fillColumn } from './fill-column.ts'
import { type CheckedTable, hideSecret, listNames, type SettingsPage } from './page.ts'

const SAYS_REQUIRED = /\b(?:required|mandatory)\b|必須|必填|必须/i
/** Matches the words that limit "required" to some rows or to some cases. */
const QUALIFIED = /\b(?:optional|not|if|when|for|in|only)\b|任意|可选|选填|非必/i

/** Reports the optional rows of a table that has no Required column and stands under a heading such as "Required". */
export function checkRequiredHeading(page: SettingsPage, { table, rows }: CheckedTable): void {
  if (page.isPartial || table.columns.required !== undefined) return
  const heading = page.file.spanIndex?.unreadHeadings.findLast(({ end }) => end <= table.block.header.start)
  const title = heading ? page.text.slice(heading.start, heading.end) : ''
  if (!SAYS_REQUIRED.test(title) || QUALIFIED.test(title)) return
  const optional = rows.filter((row) => row.setting.isOptional)
  const [first] = optional
  if (!first) return

  hideSecret(page, first, findDescribedDefault(page, first)?.value)
  const finding = page.reporter.report('unenforced-rule', first.parsed.location.name, {
    message: `only the heading says "required", so ${listNames(optional)} can be left unset`,
    hint: 'write yes or no in a Required column',
  })
  const answers = new Map(optional.map((row) => [row.cells, 'yes']))
  finding.offer('add a Required column', fillColumn(page.text, table, 'required', answers))
}
