import type { ReadContext } from '../model/context.ts'
import { switchesOf } from '../model/edition.ts'
import type { OldName } from '../model/setting.ts'
import { type Cell, markedText } from './cell.ts'
import { UPPER_CASE, VARIABLE_NAME } from './names.ts'
import { cellAt, type RowCells } from './row-cells.ts'

/** Matches `(was A)`, `(formerly A or B)` and `(since 2.0, deprecated: A)`, and captures the text after the keyword. */
const OLD_NAME_NOTE = /[(（,;]\s*(?:(?:was|formerly):?\s|deprecated:)([^()（）;]+)/gi
const SEPARATOR = /\s*[,/]\s*(?:(?:or|and)\s+)?|\s+(?:or|and)\s+/
/** Without backticks, only an upper-case word is a name, so `(was optional)` is an ordinary note. */
const LEADING_NAME = /^(?:`([A-Za-z_][\w.-]*)`|([A-Z_][A-Z\d_]+)\b)/

/** Reads the names that a row used to have, from the notes beside its name and its variable. */
export function readOldNames(context: ReadContext, row: RowCells, variable: string | undefined): OldName[] {
  if (!switchesOf(context.format).oldNames) return []
  const variableCell = cellAt(row, 'variable')
  const oldNames: OldName[] = []
  for (const cell of new Set([row.cells[0], variableCell])) {
    if (!cell) continue
    for (const name of oldNamesIn(cell)) {
      const namesVariable =
        cell === variableCell || UPPER_CASE.test(name) || markedText(cell).includes(`\`${variable}\``)
      const isVariable = variable !== undefined && namesVariable && VARIABLE_NAME.test(name)
      if (name !== variable) oldNames.push({ name, isVariable })
    }
  }
  return oldNames
}

function oldNamesIn(cell: Cell): string[] {
  const names: string[] = []
  for (const [, list = ''] of `${markedText(cell)} (${cell.italics})`.matchAll(OLD_NAME_NOTE)) {
    for (const item of list.trim().split(SEPARATOR)) {
      const [, inCode, bare] = LEADING_NAME.exec(item) ?? []
      const name = inCode ?? bare
      if (!name) break
      names.push(name)
    }
  }
  return [...new Set(names)]
}
