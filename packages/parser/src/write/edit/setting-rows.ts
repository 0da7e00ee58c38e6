import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { type Edit, replace } from '../../base/source/edits.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import type { Layout } from '../../read/model/layout.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { Setting, SettingRow } from '../../read/model/setting.ts'
import { entriesOf, type ValueNode } from '../../read/model/value-node.ts'
import { NO_DEFAULT, NOTHING } from '../../read/settings/words.ts'
import { parseJson } from '../../runtime/parsers.ts'
import { defaultTexts } from '../markdown/default-cell.ts'
import { escapeVariables } from '../markdown/inline.ts'
import { changeData, createFail, type EditPath } from './change-data.ts'
import { addLinesBelow, combine, type EditCandidate, marginAt, removeLines } from './lines.ts'
import { appendCells, appendColumns, fillEmptyCell, rowAt } from './tables.ts'

const PLACEHOLDER_WORDS = [...NO_DEFAULT, ...NOTHING, 'required', '[-–—]*'].join('|')
/** Matches a Default cell with no text that is worth keeping, such as `_none_`, `(required)` or `-`. */
const PLACEHOLDER = new RegExp(`^[*_\`(]*(?:${PLACEHOLDER_WORDS})[*_\`).]*$`, 'i')
/** Matches a text that already starts as a note does, with a parenthesis or emphasis. */
const NOTE_START = /^[(*_]/

/** The innermost setting on a path. `depth` is the number of steps that lead to it. */
interface EnclosingSetting {
  node: ValueNode
  setting: Setting
  depth: number
}

interface DefaultColumn {
  index: number
  columnCount: number
  /** The edits that add the column, if the table lacks it. */
  edits: Edit[]
}

/** Lists the edits that make a change in the rows of settings tables. Without a `value`, they remove rows. */
export function candidatesInRows(layout: Layout, path: EditPath, value: Value | undefined): EditCandidate[] {
  const { root } = layout.file
  const target = lookUp(root, path)?.node
  if (target && value === undefined) {
    const rows = rowsUnder(target)
    if (rows.length > 0) return [combine(rows.map((row) => removeLines(layout.text, row)))]
  }

  const owner = findEnclosingSetting(root, path)
  const inCell = owner ? candidatesInDefaultCell(layout, owner, path, value) : []
  const hasIndex = path.some((step) => typeof step === 'number')
  if (target || value === undefined || hasIndex) return inCell

  const asNewRow = candidatesAsNewRow(layout, path, value)
  if (owner?.setting.default === undefined) return [...asNewRow, ...inCell]
  return [...inCell, ...asNewRow]
}

/**
 * Returns the path that a removal really affects. A map that exists only because of a dotted name, such as `db` in
 * `db.host`, disappears with its last row.
 */
export function widenToImpliedParent(root: ValueNode, path: EditPath): EditPath {
  const parentPath = path.slice(0, -1)
  const parent = lookUp(root, parentPath)
  if (!parent?.key || parent.key.segments || parent.node.setting) return path
  if (entriesOf(parent.node).length !== 1 || rowsUnder(parent.node).length === 0) return path
  if (!lookUp(root, path)) return path
  return widenToImpliedParent(root, parentPath)
}

function findEnclosingSetting(root: ValueNode, path: EditPath): EnclosingSetting | undefined {
  for (let depth = path.length; depth >= 0; depth--) {
    const node = lookUp(root, path.slice(0, depth))?.node
    if (node?.setting) return { node, setting: node.setting, depth }
  }
  return undefined
}

function candidatesInDefaultCell(
  layout: Layout,
  owner: EnclosingSetting,
  path: EditPath,
  value: Value | undefined,
): EditCandidate[] {
  let newDefault = value ?? null
  if (owner.depth < path.length) {
    // The path leads into a default that is JSON.
    newDefault = changeData(currentDefault(owner), { path, value, fail: createFail(path, value) }, owner.depth)
  }
  const rows = rowsForDefault(owner.setting)
  return cellTexts(layout, newDefault, owner.node.declared).map((cell) =>
    combine(rows.flatMap((row) => setDefault(layout.text, row, cell))),
  )
}

function currentDefault({ node, setting }: EnclosingSetting): Value | undefined {
  if (node.kind === 'unset') return undefined
  // A map's value includes the rows below it, which are not part of its default.
  if (node.kind === 'map') return parseJson(setting.default ?? '{}')
  return node.value
}

/** Returns the rows that give a default now or, if there are none, the best row for a new one. */
function rowsForDefault({ rows }: Setting): SettingRow[] {
  const withDefault = rows.filter((row) => row.default)
  if (withDefault.length > 0) return withDefault
  return [rows.find((row) => row.columns.default !== undefined) ?? rows[0]]
}

function candidatesAsNewRow(layout: Layout, path: EditPath, value: Value): EditCandidate[] {
  const above = findNearestRow(layout.file.root, path)
  if (!above) return []
  // The row's table can be in any section on the path, so every suffix of the path is tried as the name.
  const names = path.map((_, start) => codeSpan(path.slice(start).join('.')))
  return cellTexts(layout, value).flatMap((cell) => names.map((name) => addRow(layout.text, above, name, cell)))
}

/** Returns the last row of the innermost map on the path that has any rows. */
function findNearestRow(root: ValueNode, path: EditPath): SettingRow | undefined {
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = lookUp(root, path.slice(0, depth))?.node
    if (!node) continue
    const row = rowsUnder(node).at(-1)
    if (row) return row
  }
  return undefined
}

function cellTexts(layout: Layout, value: Value, type?: DeclaredType): string[] {
  const texts = defaultTexts(value, type)
  return layout.file.directives.variables ? texts.map(escapeVariables) : texts
}

function rowsUnder(node: ValueNode): SettingRow[] {
  const ownRows = node.setting?.rows ?? []
  return [...ownRows, ...entriesOf(node).flatMap((entry) => rowsUnder(entry.node))]
}

/** Writes a row's default. A note next to the default stays, and any other text in the cell becomes a note. */
function setDefault(text: string, settingRow: SettingRow, newDefault: string): Edit[] {
  if (settingRow.default) return [replace(settingRow.default, newDefault)]
  const column = ensureDefaultColumn(text, settingRow, settingRow.start)
  const row = rowAt(text, settingRow.start)
  const cells = cellsOf(text, row)
  const cell = cells[column.index]
  if (!cell) {
    const skipped = Array<string>(column.index - cells.length).fill('')
    return [...column.edits, appendCells(text, row, [...skipped, newDefault])]
  }

  const oldText = text.slice(cell.start, cell.end)
  if (oldText === '') return [fillEmptyCell(text, cell, newDefault)]
  if (PLACEHOLDER.test(oldText)) return [replace(cell, newDefault)]
  const note = NOTE_START.test(oldText) ? oldText : `(${oldText})`
  return [replace(cell, `${newDefault} ${note}`)]
}

function addRow(text: string, above: SettingRow, name: string, newDefault: string): EditCandidate {
  const column = ensureDefaultColumn(text, above)
  const cells = Array<string>(column.columnCount).fill('')
  cells[column.index] = newDefault
  cells[above.columns.name ?? 0] = name
  const line = `| ${cells.join(' | ')} |`
  return combine([...column.edits, addLinesBelow(text, above.end, [line], marginAt(text, above.start))])
}

/** Finds the Default column or plans a new one. The edits leave out the row that starts at `skippedRow`. */
function ensureDefaultColumn(text: string, { table, columns }: SettingRow, skippedRow?: number): DefaultColumn {
  const columnCount = cellsOf(text, table.header).length
  if (columns.default !== undefined) return { index: columns.default, columnCount, edits: [] }
  const edits = appendColumns(text, table, ['Default'], skippedRow)
  return { index: columnCount, columnCount: columnCount + 1, edits }
}
