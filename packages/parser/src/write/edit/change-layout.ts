import type { Value } from '../../base/data/value.ts'
import { type Edit, insert, replace } from '../../base/source/edits.ts'
import type { Table } from '../../markdown/syntax/tree.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import type { ClassifiedSpan } from '../../read/model/span-index.ts'
import { variablesUnder } from '../../read/model/value-node.ts'
import { HARD_BREAK, Writer } from '../markdown/writer.ts'
import type { EditPath } from './change-data.ts'
import { inferStyle } from './infer-style.ts'
import { combine, type EditCandidate, indentLines, marginAt } from './lines.ts'

const NEWLINE_BEFORE_TEXT = /\n(?=.)/g

/**
 * Rewrites the map around a path in a form that can hold any value, without changing its data.
 * Returns `undefined` if there is no more general form.
 */
export function changeLayout(layout: Layout, path: EditPath, value: Value): EditCandidate | undefined {
  const map = deepestAncestor(layout, path)
  if (!map) return undefined
  const { placement, parent } = map
  // An empty cell means a missing key, so a table cannot hold an empty string.
  if (placement.kind === 'row' && parent && value === '') return tableToItems(layout, parent, placement.table)
  if (placement.kind === 'item' && !map.key) return addBullets(layout, map)
  return undefined
}

/** Returns the deepest existing value that contains the path, other than the root. */
function deepestAncestor(layout: Layout, path: EditPath): LocatedValue | undefined {
  let ancestor: LocatedValue | undefined
  for (const step of path.slice(0, -1)) {
    const children = layout.childrenOf(ancestor ?? layout.root)
    const child = children.find(({ key }, index) => (key ? key.name : index) === step)
    if (!child) break
    ancestor = child
  }
  return ancestor
}

/**
 * Gives each pair of a compact map its own bullet.
 *
 *     - name: mail    becomes    - - name: mail
 *       retries: 3                 - retries: 3
 */
function addBullets(layout: Layout, map: LocatedValue): EditCandidate | undefined {
  const edits: Edit[] = []
  for (const pair of layout.childrenOf(map)) {
    if (pair.placement.kind !== 'line') continue
    const { start, end } = layout.extentOf(pair)
    const pairText = layout.text.slice(start, end)
    edits.push(insert(start, '- '))
    for (const newline of pairText.matchAll(NEWLINE_BEFORE_TEXT)) {
      edits.push(insert(start + newline.index + 1, '  '))
    }
    const textEnd = pairText.endsWith(HARD_BREAK) ? end - HARD_BREAK.length : end
    edits.push(replace({ start: textEnd, end }, ''))
  }
  if (edits.length === 0) return undefined
  return combine(edits)
}

/** Turns a table into list items, unless a cell has a comment or a variable, which would be lost. */
function tableToItems(layout: Layout, list: LocatedValue, table: Table): EditCandidate | undefined {
  const rows = layout.childrenOf(list).filter(({ placement }) => placement.kind === 'row' && placement.table === table)
  const record = layout.blocks.find(({ block }) => block === table)
  if (record?.spans.some(hasComment)) return undefined
  if (rows.length < table.rows.length || variablesUnder(list.node).length > 0) return undefined

  const writer = new Writer({ ...inferStyle(layout, []), isCompact: true }, true)
  const lines = rows.flatMap(({ key, node }) =>
    writer.item(key ? writer.pair(key.name, node.value) : writer.element(node.value)),
  )
  const { start } = table.header
  return [replace({ start, end: table.end }, indentLines(lines, marginAt(layout.text, start)).trimStart())]
}

function hasComment(span: ClassifiedSpan): boolean {
  return [span.key, span.value].some((part) => part?.segments?.some(isComment))
}
