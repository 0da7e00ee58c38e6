import { lineEnd, trimSpan } from '../../base/source/span.ts'
import type { BlockEvent } from '../events/event.ts'
import { addParagraph } from './build-paragraph.ts'
import { addBlock, type BuildState, quoteAbove } from './build-state.ts'
import { linesOf } from './leaves.ts'
import type { Row, Table } from './tree.ts'

/** Matches the unescaped colon of a pair, as in `port: 80`. */
const PAIR_COLON = /[^\\](?::(?:\s|$)|：)/

export function exitTableRow(state: BuildState, { start, end, dividers = [] }: BlockEvent): void {
  const { text, table } = state
  const row = { start, end: trimSpan(text, start, end).end, dividers }
  if (!table) {
    const delimiterRowEnd = lineEnd(text, lineEnd(text, start) + 1)
    state.table = { type: 'table', header: row, rows: [], end: delimiterRowEnd, follows: quoteAbove(state, row) }
  } else if (isRow(text, row, table.header)) {
    table.rows.push(row)
    table.end = row.end
  } else {
    addStrayLine(state, table, row)
  }
}

export function exitTable(state: BuildState): void {
  if (state.table) addBlock(state, state.table)
  for (const lines of state.strayLines.splice(0)) addParagraph(state, lines, 'table')
  state.table = undefined
}

/** GFM treats any line under a table as a row. Here a pair is not a row, and neither is bare text under outer pipes. */
function isRow(text: string, row: Row, header: Row): boolean {
  const firstCellEnd = row.dividers[0] ?? row.end
  if (firstCellEnd === row.start) return true
  const isPair = PAIR_COLON.test(text.slice(row.start, firstCellEnd))
  const hasPipes = firstCellEnd < row.end
  const hasOuterPipes = text[header.start] === '|'
  if (hasOuterPipes) return hasPipes && !isPair
  return hasPipes || !isPair
}

/** Keeps a line that is not a row. Consecutive ones become one paragraph after the table. */
function addStrayLine({ text, strayLines }: BuildState, table: Table, row: Row): void {
  const lines = linesOf(text, row)
  const lastRun = strayLines.at(-1)
  const lastRowStart = table.rows.at(-1)?.start ?? 0
  const lastStrayStart = lastRun?.at(-1)?.start ?? 0
  if (lastRun && lastRowStart <= lastStrayStart) lastRun.push(...lines)
  else strayLines.push(lines)
}
