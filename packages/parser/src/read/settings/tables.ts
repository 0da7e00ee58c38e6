import { lineEnd } from '../../base/source/span.ts'
import { cellsOf, linesOf } from '../../markdown/syntax/leaves.ts'
import type { Block, Line, Table } from '../../markdown/syntax/tree.ts'
import type { ReadContext, TableReader } from '../model/context.ts'
import type { Member } from '../model/member.ts'
import type { Columns } from '../model/setting.ts'
import { NO_NOTES, type ValueNode } from '../model/value-node.ts'
import { isDelimiterRow } from '../values/misplaced.ts'
import { type Cell, readCell } from './cell.ts'
import { columnsOf, meaningsOf } from './columns.ts'
import { namesIn, UPPER_CASE } from './names.ts'
import { type ParsedRow, type RowCells, readRows } from './rows.ts'

const KEEPS_OUT = /<!--\s*not settings\s*-->$/i
const BOLD = /^(?:\*\*|__|<b>|<strong>)/

/** Finds a document's settings tables. Each stands in the tree as one entry, until `settle` puts its rows in place. */
export class SettingsTables implements TableReader {
  /** The rows, by the value of the entry that stands for their table. */
  readonly rows = new Map<ValueNode, ParsedRow[]>()
  /** Whether nothing else was read. */
  areAlone = false

  table(context: ReadContext, table: Table, previous: Block | undefined): Member[] | undefined {
    const found = recognise(context, table, previous)
    if (typeof found === 'string') {
      context.spanIndex?.tables.push({ table, skipReason: found })
      return undefined
    }
    const { columns, width, rows } = found
    context.spanIndex?.tables.push({ table, columns })
    context.spanIndex?.add('columns', {
      start: table.header.start,
      end: lineEnd(context.text, lineEnd(context.text, table.header.end) + 1),
    })
    for (const row of rows) if (isAside(context, row)) context.spanIndex?.add('note', row)
    const { start, end } = table.header
    const node: ValueNode = { kind: 'scalar', start, end, value: null }
    this.rows.set(
      node,
      readRows(
        context,
        table,
        columns,
        width,
        rows.filter((row) => !isAside(context, row)),
      ),
    )
    // No key of a file can hold a NUL.
    return [{ kind: 'entry', entry: { key: { name: `\0${start}`, start, end, notes: NO_NOTES }, node } }]
  }

  only(context: ReadContext, blocks: readonly Block[]): Member[] | undefined {
    // A layer may give its values as any layer does.
    const isTable = (block: Block, at: number): boolean =>
      block.type === 'table' && typeof recognise(context, block, blocks[at - 1]) !== 'string'
    if (context.isLayer && (blocks.some(({ type }) => type === 'item') || !blocks.some(isTable))) return undefined
    this.areAlone = true
    const { text, reporter } = context
    const kept = reporter.findings.filter(
      ({ code, span }) =>
        code !== 'unclosed-block' || headerAmong(text, linesOf(text, { start: span.start, end: text.length })),
    )
    reporter.findings.splice(0, reporter.findings.length, ...kept)
    return this.#search(context, blocks, false)
  }

  #search(context: ReadContext, blocks: readonly Block[], isNested: boolean): Member[] {
    return blocks.flatMap((block, at) => {
      const previous = blocks[at - 1]
      if (block.type === 'item') return this.#search(context, block.blocks, true)
      if (block.type === 'table' || block.type === 'html') context.spanIndex?.addBlock(block, previous, isNested)
      if (block.type !== 'table') {
        const header = block.type === 'paragraph' && headerAmong(context.text, block.lines)
        if (header && !keepsOut(context, previous)) context.reporter.report('unread-row', header, 'broken table')
        return []
      }
      const members = this.table(context, block, previous)
      if (!members) context.spanIndex?.add('unread', { start: block.header.start, end: block.end })
      return members ?? []
    })
  }
}

/** The columns and cells of a settings table, or why the table is none. */
function recognise(
  context: ReadContext,
  table: Table,
  previous: Block | undefined,
): { columns: Columns; width: number; rows: RowCells[] } | string {
  if (keepsOut(context, previous)) return 'a comment keeps it out'
  const read = (row: Table['header']): Cell[] => cellsOf(context.text, row).map((cell) => readCell(context, cell))
  const headers = read(table.header)
  const found = columnsOf(headers)
  if (!found) return 'its first header is not Variable, Setting or the like'
  const rows = table.rows.map((row) => ({ start: row.start, end: row.end, cells: read(row) }))
  if (found.isSure || namesVariables(rows.filter((row) => !isAside(context, row)).map(({ cells }) => cells[0] as Cell)))
    return { columns: found.columns, width: headers.length, rows }
  return 'it has no Default or Variable column, and its names are no variables'
}

function keepsOut({ text }: ReadContext, block: Block | undefined): boolean {
  return block?.type === 'html' && KEEPS_OUT.test(text.slice(block.start, block.end))
}

/** `GET` and `POST` are upper case too. A placeholder in a name does not count against it. */
function namesVariables(cells: Cell[]): boolean {
  const names = cells.flatMap((cell) => [namesIn(cell)].flatMap((all) => (typeof all === 'string' ? [] : all)))
  const isUpper = (name: string): boolean => UPPER_CASE.test(name.replace(/\{[^{}]*\}|<[^<>]*>|\*/g, 'X'))
  return names.every(isUpper) && cells.some(({ text, codes }) => codes.length > 0 || text.includes('_'))
}

/**
 *     | **Mail**  |     |
 *     | ~~`OLD`~~ | `1` |
 */
function isAside({ text }: ReadContext, { cells: [first, ...rest] }: RowCells): boolean {
  if (!first) return true
  const isAlone = rest.every((cell) => /^[\s-]*$/.test(cell.text) && !cell.italics)
  if (first.text === '' || (first.isStruck && first.codes.length === 0 && /^[([]/.test(first.text)))
    return first.isStruck || first.italics !== '' || isAlone
  return isAlone && BOLD.test(text.slice(first.start, first.end))
}

/** A line that would head a settings table, if Markdown saw one here. */
function headerAmong(text: string, lines: readonly Line[]): Line | undefined {
  const typed = (line: Line | undefined): string => (line ? text.slice(line.start, line.end) : '')
  return lines.find((line, at) => {
    if (!isDelimiterRow(typed(lines[at + 1]))) return false
    const [first = [], ...others] = typed(line).toLowerCase().replace(/^\||`/g, '').split('|').map(meaningsOf)
    const hasDefault = first.includes('name') && others.flat().includes('default')
    return hasDefault || first.includes('variable') || first.includes('setting')
  })
}
