import type { Value } from '../../base/data/value.ts'
import { codeSpan } from '../../base/source/code-span.ts'
import { type Edit, replace } from '../../base/source/edits.ts'
import { cellsOf } from '../../markdown/syntax/leaves.ts'
import type { DeclaredType } from '../../read/model/declared-type.ts'
import type { Layout } from '../../read/model/layout.ts'
import { lookUp } from '../../read/model/look-up.ts'
import type { SettingRow } from '../../read/model/setting.ts'
import type { ValueNode } from '../../read/model/value-node.ts'
import { NO_DEFAULT, NOTHING } from '../../read/settings/words.ts'
import { parseJson } from '../../runtime/parsers.ts'
import { defaultTexts } from '../markdown/default-cell.ts'
import { escapeVariables } from '../markdown/inline.ts'
import { changed, type EditPath, refusalOf } from './change-data.ts'
import { addBelow, combine, type EditCandidate, marginAt, removeLines } from './lines.ts'
import { moreCells, rowAt, rowsOf } from './tables.ts'

/** A Default cell that has no words of the writer's to keep. */
const SAYS_NOTHING = new RegExp(
  `^[*_\`(]*(?:${[...NO_DEFAULT, ...NOTHING, 'required', '[-–—]*'].join('|')})[*_\`).]*$`,
  'i',
)

/** The ways to make a change in the rows of a page's settings tables. Without a `value`, they remove rows. */
export function candidatesInRows(
  { text, document }: Layout,
  path: EditPath,
  value: Value | undefined,
): EditCandidate[] {
  const { root, directives } = document
  const target = lookUp(root, path)?.node
  const rows = target ? rowsUnder(target) : []
  if (value === undefined && rows.length > 0) return [combine(rows.map((row) => removeLines(text, row)))]
  const textsOf = (one: Value, type?: DeclaredType): string[] =>
    defaultTexts(one, type).map((typed) => (directives.variables ? escapeVariables(typed) : typed))

  const depth = [0, ...path].findLastIndex((_, length) => lookUp(root, path.slice(0, length))?.node.setting)
  const owner = depth < 0 ? undefined : lookUp(root, path.slice(0, depth))?.node
  const inCell = (): EditCandidate[] => {
    if (!owner?.setting) return []
    const { rows, default: old } = owner.setting
    // Inside a default that is JSON. The rows under it are no part of that.
    const outer = owner.entries ? parseJson(old ?? '{}') : owner.isAbsent ? undefined : owner.value
    const whole = depth === path.length ? (value ?? null) : changed(outer, path, value, refusalOf(path, value), depth)
    const given = rows.filter((row) => row.default)
    const places = given.length > 0 ? given : [rows.find(({ columns }) => columns.default !== undefined) ?? rows[0]]
    return textsOf(whole, owner.declared).map((typed) => combine(places.flatMap((row) => setDefault(text, row, typed))))
  }
  if (target || value === undefined || path.some((step) => typeof step === 'number')) return inCell()

  // The nearest row's table may lie in any section on the path.
  const near = path
    .map((_, length) => lookUp(root, path.slice(0, length))?.node)
    .map((map) => map && rowsUnder(map).at(-1))
    .findLast(Boolean)
  const names = path.map((_, start) => codeSpan(path.slice(start).join('.')))
  const asRows = near ? textsOf(value).flatMap((typed) => names.map((name) => addRow(text, near, name, typed))) : []
  return owner?.setting?.default === undefined ? [...asRows, ...inCell()] : [...inCell(), ...asRows]
}

/** A map that only dots have made goes with its last row. */
export function withLoneParents(root: ValueNode, path: EditPath): EditPath {
  const parent = lookUp(root, path.slice(0, -1))
  const isImplied = parent?.key && !parent.key.segments && !parent.node.setting && rowsUnder(parent.node).length > 0
  return isImplied && parent.node.entries?.length === 1 && lookUp(root, path)
    ? withLoneParents(root, path.slice(0, -1))
    : path
}

function rowsUnder({ setting, entries = [] }: ValueNode): SettingRow[] {
  return [...(setting?.rows ?? []), ...entries.flatMap(({ node }) => rowsUnder(node))]
}

/** A note beside the default stays, and any other words in the cell become one. */
function setDefault(text: string, place: SettingRow, typed: string): Edit[] {
  if (place.default) return [replace(place.default, typed)]
  const { index, edits } = defaultColumn(text, place, place.start)
  const row = rowAt(text, place.start)
  const cells = cellsOf(text, row)
  const cell = cells[index]
  if (!cell) return [...edits, moreCells(text, row, [...Array(index - cells.length).fill(''), typed])]
  const old = text.slice(cell.start, cell.end)
  if (old === '') return [replace({ start: text.lastIndexOf('|', cell.start - 1) + 1, end: cell.end }, ` ${typed} `)]
  return [replace(cell, SAYS_NOTHING.test(old) ? typed : `${typed} ${/^[(*_]/.test(old) ? old : `(${old})`}`)]
}

function addRow(text: string, above: SettingRow, name: string, typed: string): EditCandidate {
  const { index, width, edits } = defaultColumn(text, above)
  const cells = Array.from({ length: width }, (_, at) => (at === 0 ? name : at === index ? typed : ''))
  return combine([...edits, addBelow(text, above.end, [`| ${cells.join(' | ')} |`], marginAt(text, above.start))])
}

/** With the edits that add that column, if the table lacks it. They leave out the row that starts at `except`. */
function defaultColumn(text: string, { table, columns }: SettingRow, except?: number) {
  const width = cellsOf(text, table.header).length
  if (columns.default !== undefined) return { index: columns.default, width, edits: [] }
  const edits = rowsOf(text, table).flatMap((row, at) =>
    row.start === except ? [] : moreCells(text, row, [['Default', '---'][at] ?? '']),
  )
  return { index: width, width: width + 1, edits }
}
