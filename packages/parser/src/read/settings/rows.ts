import { findTypo } from '../../base/diagnostics/typos.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { insert, replace } from '../../base/source/edits.ts'
import type { Span } from '../../base/source/span.ts'
import { MAX_DEPTH } from '../../markdown/syntax/build.ts'
import type { Table } from '../../markdown/syntax/tree.ts'
import { camelCase } from '../inline/camel-case.ts'
import type { ReadContext } from '../model/context.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import type { Column, Columns, SettingRow } from '../model/setting.ts'
import { type Cell, plainText, withoutNotes, wordOf } from './cell.ts'
import { type DefaultText, isProse, readDefault, saysNothing, saysRequired, type Unclear } from './default-cell.ts'
import { namingOf } from './names.ts'
import { readChoice, readType, TYPE_WORDS } from './type-cell.ts'
import { NO, YES } from './words.ts'

/** What one row says. */
export interface ParsedRow {
  place: SettingRow
  /** The key, by its dots. */
  steps: string[]
  variable: string | undefined
  type: DeclaredType | undefined
  default: (DefaultText & { cell: Span }) | undefined
  /** Nothing if the row does not say. */
  isRequired: boolean | undefined
  description: string
  /** The cells that are for readers, the description first. */
  notes: Span[]
}

/** A row of a table, cell by cell. */
export interface RowCells extends Span {
  cells: Cell[]
}

/** Reads the rows of a settings table that are neither labels nor comments, and advises on what is unclear. */
export function readRows(
  context: ReadContext,
  table: Table,
  columns: Columns,
  width: number,
  rows: RowCells[],
): ParsedRow[] {
  const defaults = rows.map(({ cells }) => defaultIn(context, cells, columns))
  const texts = defaults.filter((one) => typeof one === 'object')
  const code = texts.filter(({ isCode }) => isCode).length
  const counts = { code, bare: texts.length - code }
  return rows.flatMap((row, index) => {
    const found = defaults[index]
    const given = typeof found === 'object' && isProse(found, counts) ? 'word' : found
    const read = readRow(context, { table, columns, width }, row, given)
    context.spanIndex?.add(read ? 'setting' : 'unread', row)
    return read ?? []
  })
}

function defaultIn(context: ReadContext, cells: Cell[], columns: Columns): DefaultText | Unclear | undefined {
  const cell = cells[columns.default ?? -1]
  if (!cell || saysNothing(cell) || saysRequired(cell)) return undefined
  // Under "Required / Default".
  const isAnswer = columns.default === columns.required && cell.codes.length === 0 && answerOf(cell) !== undefined
  return isAnswer && !/^(?:true|false)$/.test(wordOf(cell)) ? undefined : readDefault(context, cell)
}

function readRow(
  context: ReadContext,
  { table, columns, width }: { table: Table; columns: Columns; width: number },
  { start, end, cells }: RowCells,
  given: DefaultText | Unclear | undefined,
): ParsedRow | undefined {
  const { reporter, format } = context
  const cellOf = (column: Column): Cell | undefined => cells[columns[column] ?? -1]
  const said = (column: Column): Cell | undefined => [cellOf(column)].find((cell) => cell && !saysNothing(cell))
  const name = cells[0] as Cell
  const naming = namingOf(name, said('variable'))
  const steps = typeof naming === 'string' ? [] : naming.key.split('.')
  if (typeof naming === 'string' || steps.length > MAX_DEPTH) {
    const strike = name.start < name.end && [insert(name.start, '~~'), insert(name.end, '~~')]
    reporter
      .report('unread-row', name, typeof naming === 'string' ? naming : 'too deep')
      .offer('if no program reads it, strike it out', strike)
    return undefined
  }
  const extra = cells.slice(width).find((cell) => cell.start < cell.end)
  if (extra) reporter.report('unread-row', extra, 'extra cell')

  const defaultCell = cellOf('default') ?? name
  if (typeof given === 'string') adviseOnDefault(context, defaultCell, given)
  const text = typeof given === 'object' ? given : undefined
  const meaningful = new Set([0, columns.variable, columns.default, columns.type])
  const forReaders = cells.filter(
    (cell, index) => !meaningful.has(index) && index !== columns.required && cell.start < cell.end,
  )
  const description = cellOf('description') ?? forReaders.findLast((cell) => cell !== cellOf('values'))
  // A cell that has a meaning may say more than that.
  const hasMore = (cell: Cell | undefined): cell is Cell =>
    cell !== undefined &&
    !saysRequired(cell) &&
    (cell.italics !== '' || withoutNotes(cell) !== cell || (cell === defaultCell && typeof given === 'string'))
  const isRequired =
    saysRequired(defaultCell) && defaultCell !== name ? true : requiredBy(context, cellOf('required'), defaultCell)
  const condition = isRequired === undefined && said('required') !== defaultCell ? said('required') : undefined
  const notes = [
    description,
    ...forReaders,
    ...[name, cellOf('type'), cellOf('default'), cellOf('required')].filter(hasMore),
    condition,
  ]
  return {
    place: { start, end, table, columns, name: { start: name.start, end: name.end }, default: text },
    steps: format.keys === 'camel' ? steps.map(camelCase) : steps,
    variable: naming.variable,
    type: typeIn(context, columns.type === columns.default ? undefined : said('type'), said('values'), text?.text),
    default: text && { ...text, cell: defaultCell },
    isRequired,
    description: description ? plainText(description).replace(/\s+/g, ' ') : '',
    notes: [...new Set(notes)].flatMap((cell) =>
      cell && cell.start < cell.end ? { start: cell.start, end: cell.end } : [],
    ),
  }
}

function adviseOnDefault({ reporter, text }: ReadContext, cell: Cell, cause: Unclear): void {
  const shown = plainText(cell)
  const mark = ['"', "'"].find((one) => !shown.includes(one))
  const value = cause === 'word' ? plainText(withoutNotes(cell)) : mark && mark + shown + mark
  const asValue = value && !value.includes('\n') && codeSpan(value).replaceAll('|', '\\|')
  const at = cause === 'word' && value ? text.indexOf(value, cell.start) : -1
  const span = at >= 0 && at < cell.end ? { start: at, end: at + (value?.length ?? 0) } : cell
  reporter
    .report('unclear-default', cell, { cause })
    .offer('if it is a note, put it in parentheses', [insert(cell.start, '('), insert(cell.end, ')')])
    .offer('if it is the value, mark it as one', asValue ? replace(span, asValue) : undefined)
}

function typeIn(
  { reporter }: ReadContext,
  cell: Cell | undefined,
  values: Cell | undefined,
  given?: string,
): DeclaredType | undefined {
  const named = cell && readType(cell, given)
  const choice = values && readChoice(values, named, given)
  // "enum" beside a list of values is clear enough.
  if (cell && !named && !choice) {
    const near = findTypo(wordOf(withoutNotes(cell)), TYPE_WORDS.keys())
    reporter
      .report('unclear-type', cell)
      .offer(`write ${near}`, near !== undefined && replace(cell, near))
      .offer('if it is a note, put it in parentheses', [insert(cell.start, '('), insert(cell.end, ')')])
  }
  return choice ?? named
}

function answerOf(cell: Cell): boolean | undefined {
  if (YES.includes(wordOf(cell).replace(/^\((.*)\)$|[.!]$/, '$1'))) return true
  return NO.includes(wordOf(withoutNotes(cell)).replace(/\.$/, '')) ? false : undefined
}

function requiredBy({ reporter }: ReadContext, cell: Cell | undefined, defaultCell: Cell): boolean | undefined {
  if (!cell) return undefined
  const answer = cell.italics && cell.text && !NO.includes(wordOf(cell)) ? undefined : answerOf(cell)
  if (cell === defaultCell) return (cell.codes.length === 0 && answer) || undefined
  if (answer !== undefined || (saysNothing(cell) && !/\p{L}.* /u.test(wordOf(cell).replace('not set', ''))))
    return answer
  reporter
    .report('unclear-required', cell)
    .offer('say that it is optional, with this as a note', [insert(cell.start, 'no ('), insert(cell.end, ')')])
    .offer('if it must always be set, write yes', replace(cell, 'yes'))
  return undefined
}
