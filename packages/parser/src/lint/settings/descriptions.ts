import { type Edit, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { normalizedText, withoutNotes } from '../../read/settings/cell.ts'
import { descriptionCell } from '../../read/settings/notes.ts'
import { cellAt, filledCellAt } from '../../read/settings/row-cells.ts'
import { NO_DEFAULT, NOTHING } from '../../read/settings/words.ts'
import { fillColumn } from './fill-column.ts'
import { type CheckedRow, type CheckedTable, hideSecret, listNames, mayHoldSecret, type SettingsPage } from './page.ts'

/** Matches "default", "Defaults to", "**Default:**" or "the default is", but not "the default `User-Agent` header". */
const LEAD =
  /\b(?:the )?defaults?(?: value)?[*_]{0,2}(?: is| to|[:=])|(?<!\b(?:the|an?|its|their|by|no) )\bdefault|默认值?[为是:：]?/
/** Matches a code span, quoted text, or a number or a boolean that ends a phrase. */
const VALUE = /`[^`]+`|"[^"]+"|(?:-?\d[\w.:]{0,40}?|true|false)(?=[,;)）。]|\.?\s*$|\.\s)/
const DESCRIBED_DEFAULT = new RegExp(`(?:${LEAD.source})[*_ ]{0,4}(${VALUE.source})`, 'i')
/** Matches a value that is marked afterwards, as in "`fast` (default)" or "`fast` mode (the default)". */
const MARKED_DEFAULT = /(`[^`]+`)(?=(?: \w+)? \((?:the )?default\))/i
const STARTS_REQUIRED = /^[([]?required\b/
const STARTS_CONDITION = /^[([]?required[\s,(]*(?:if|when|unless|only|for|in|on|with|to|by)\b/

interface DescribedDefault {
  value: Span
  /** This removes the phrase, if the description is complete without it. */
  removal: Edit | undefined
}

/** Reports the optional rows whose description gives a default, or says that they are required. */
export function checkDescriptions(page: SettingsPage, { table, rows }: CheckedTable): void {
  if (page.isPartial) return
  const optional = rows.filter((row) => row.setting.isOptional && !explainsDefault(row))
  checkDescribedDefaults(page, { table, rows: optional })
  checkDescribedRequired(page, { table, rows: optional })
}

function checkDescribedDefaults(page: SettingsPage, { table, rows }: CheckedTable): void {
  const found = rows.flatMap((row) => {
    const described = findDescribedDefault(page, row)
    return described ? { row, ...described } : []
  })
  const [first] = found
  if (!first) return

  hideSecret(page, first.row, first.value)
  const finding = page.reporter.report('doubtful-default', first.value, {
    message: `the default of ${listNames(found.map(({ row }) => row))} is only in the description, so it does not apply`,
    hint: 'move it to a Default column, or put it in parentheses there if your code applies it',
  })
  // An edit would have to repeat a secret in order to move it.
  const movable = found.filter(({ row }) => !mayHoldSecret(row))
  if (movable.length === 0) return
  const texts = new Map(movable.map(({ row, value }) => [row.cells, asCode(page.text.slice(value.start, value.end))]))
  const removals = movable.flatMap(({ removal }) => removal ?? [])
  finding.offer('move it to the Default column', [...fillColumn(page.text, table, 'default', texts), ...removals])
}

function asCode(text: string): string {
  return text.startsWith('`') ? text : `\`${text}\``
}

export function findDescribedDefault({ text }: SettingsPage, row: CheckedRow): DescribedDefault | undefined {
  const cell = descriptionCell(row.cells)
  if (!cell) return undefined
  const description = text.slice(cell.start, cell.end)
  const match = DESCRIBED_DEFAULT.exec(description) ?? MARKED_DEFAULT.exec(description)
  if (!match) return undefined
  const [phrase, value = ''] = match
  const word = value.replaceAll('`', '').toLowerCase()
  if (NOTHING.includes(word) || NO_DEFAULT.includes(word)) return undefined

  const start = cell.start + match.index
  const end = start + phrase.length
  return { value: { start: end - value.length, end }, removal: removePhrase(text, cell, { start, end }) }
}

/** Removes a phrase that fills its parentheses or is the last sentence. */
function removePhrase(text: string, cell: Span, { start, end }: Span): Edit | undefined {
  const before = text.slice(cell.start, start)
  const after = text.slice(end, cell.end)
  if (before.endsWith('(') && after.startsWith(')')) {
    return replace({ start: cell.start + before.slice(0, -1).trimEnd().length, end: end + 1 }, '')
  }
  const isLastSentence = before.endsWith('. ') && (after === '' || after === '.')
  return isLastSentence ? replace({ start: start - 1, end: cell.end }, '') : undefined
}

function checkDescribedRequired(page: SettingsPage, { table, rows }: CheckedTable): void {
  const required = rows.filter((row) => STARTS_REQUIRED.test(descriptionOf(row)) && !answersRequired(row))
  const [first] = required
  if (!first) return

  hideSecret(page, first, findDescribedDefault(page, first)?.value)
  const finding = page.reporter.report('unenforced-rule', descriptionCell(first.cells) as Span, {
    message: `only the description says "required", so ${listNames(required)} can be left unset`,
    hint: 'write yes or no in a Required column',
  })
  const answers = new Map(required.map((row) => [row.cells, STARTS_CONDITION.test(descriptionOf(row)) ? 'no' : 'yes']))
  finding.offer('say whether it is always required', fillColumn(page.text, table, 'required', answers))
}

function answersRequired({ cells, setting }: CheckedRow): boolean {
  return setting.saysOptional || filledCellAt(cells, 'required') !== undefined
}

function descriptionOf(row: CheckedRow): string {
  const cell = descriptionCell(row.cells)
  return cell ? normalizedText(cell) : ''
}

/** Whether the Default cell has some text or a note, which shows that its author left out the value on purpose. */
function explainsDefault({ cells, setting }: CheckedRow): boolean {
  const cell = cellAt(cells, 'default')
  if (!cell) return false
  if (filledCellAt(cells, 'default')) return true
  return withoutNotes(cell) !== cell && !setting.blankWord
}
