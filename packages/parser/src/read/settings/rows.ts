import type { Span } from '../../base/source/span.ts'
import type { ReadContext } from '../model/context.ts'
import type { DeclaredType } from '../model/declared-type.ts'
import { switchesOf } from '../model/edition.ts'
import type { Condition, OldName, SettingRow } from '../model/setting.ts'
import { isEmpty } from './cell.ts'
import { hasConditionAsDefault } from './conditions.ts'
import {
  applyRowType,
  asChoice,
  type DefaultCell,
  type DefaultText,
  parseBlankWord,
  parseDefaultColumn,
  possibleDefaultOf,
  reportUnclearDefault,
} from './default-cell.ts'
import { type RowNames, readNameColumns } from './names.ts'
import { collectNotes, parseDescriptionColumn } from './notes.ts'
import { readOldNames } from './old-names.ts'
import { readPublicColumn } from './public-cell.ts'
import type { SettingsTable } from './recognize.ts'
import { readRequiredColumn } from './required-cell.ts'
import { nameCellOf, type RowCells } from './row-cells.ts'
import { readTypeColumns } from './type-cell.ts'

/** What one row of a settings table says. */
export interface ParsedRow extends RowNames {
  location: SettingRow
  type: DeclaredType | undefined
  default: DefaultText | undefined
  /** The word in a Default cell that gives no default, such as `none`. */
  blankWord: DefaultText | undefined
  /** This is `undefined` if the row does not say. */
  isRequired: boolean | undefined
  condition: Condition | undefined
  oldNames: OldName[]
  isPublic: boolean | undefined
  description: string
  /** The cells that document the setting, starting with its description. */
  notes: Span[]
}

/** Reads the rows of a settings table, and reports the cells whose meaning is unclear. */
export function readRows(context: ReadContext, table: SettingsTable): ParsedRow[] {
  const defaults = parseDefaultColumn(context, table.rows)
  const parsedRows: ParsedRow[] = []
  for (const [index, row] of table.rows.entries()) {
    const parsed = readRow(context, table, row, defaults[index] as DefaultCell)
    context.spanIndex?.add(parsed ? 'setting' : 'unread', row)
    if (parsed) parsedRows.push(parsed)
  }
  return parsedRows
}

/** Reads a row column by column. Returns `undefined` if it does not name exactly one setting. */
function readRow(
  context: ReadContext,
  table: SettingsTable,
  row: RowCells,
  parsedDefault: DefaultCell,
): ParsedRow | undefined {
  const names = readNameColumns(context, row)
  if (!names) return undefined

  const extraCell = row.cells.slice(table.width).find((cell) => !isEmpty(cell))
  if (extraCell) context.reporter.report('unread-row', extraCell, 'extra cell')

  const { isRequired, condition } = readRequiredColumn(context, row)
  const type = readTypeColumns(context, row, possibleDefaultOf(parsedDefault)?.text)
  const defaultCell = applyRowType(parsedDefault, type)
  const isCondition = defaultCell.kind === 'unclear' && hasConditionAsDefault(row)
  const hasUnclearDefault = defaultCell.kind === 'unclear' && !(isCondition && switchesOf(context.format).conditions)
  if (hasUnclearDefault) reportUnclearDefault(context, defaultCell, isCondition)
  const written = defaultCell.kind === 'value' ? defaultCell : undefined
  const blankWord = parseBlankWord(context, row)
  const defaultText = written ?? asChoice(blankWord, type)

  return {
    ...names,
    location: locationOf(table, row, defaultText),
    type,
    default: defaultText,
    blankWord: defaultText ? undefined : blankWord,
    isRequired,
    condition,
    oldNames: readOldNames(context, row, names.variable),
    isPublic: readPublicColumn(context, row),
    description: parseDescriptionColumn(row),
    notes: collectNotes(row, hasUnclearDefault, condition ? false : isRequired),
  }
}

function locationOf(table: SettingsTable, row: RowCells, defaultSpan: Span | undefined): SettingRow {
  return {
    ...spanOf(row),
    table: table.block,
    columns: table.columns,
    cells: row.cells.map(spanOf),
    name: spanOf(nameCellOf(row)),
    default: defaultSpan ? spanOf(defaultSpan) : undefined,
  }
}

function spanOf({ start, end }: Span): Span {
  return { start, end }
}
