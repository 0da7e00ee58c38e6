import type { Value } from '../../base/data/value.ts'
import { insert, replace } from '../../base/source/edits.ts'
import type { Table } from '../../markdown/syntax/tree.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { Layout, Node } from '../../read/model/layout.ts'
import { variablesUnder } from '../../read/model/value-node.ts'
import { Writer } from '../markdown/writer.ts'
import type { EditPath } from './change-data.ts'
import { combine, indentLines, marginAt, type Way } from './lines.ts'
import { styleOf } from './neighbours.ts'

/** Writes the same data round a path in a form that holds any value, if it has a narrower one. */
export function reform(layout: Layout, path: EditPath, value: Value): Way | undefined {
  const holders: Node[] = []
  let node: Node | undefined = layout.root
  for (const step of path.slice(0, -1)) {
    node = node && layout.childrenOf(node).find(({ key }, index) => (key ? key.name : index) === step)
    if (node) holders.unshift(node)
  }
  const [map] = holders
  if (map?.spot.kind === 'row' && map.parent && value === '') return tableAsItems(layout, map.parent, map.spot.table)
  return map?.spot.kind === 'item' && !map.key ? withBullets(layout, map) : undefined
}

/**
 *     - name: mail        - - name: mail
 *       retries: 3          - retries: 3
 */
function withBullets(layout: Layout, map: Node): Way | undefined {
  const { text } = layout
  const pairs = layout.childrenOf(map).filter(({ spot }) => spot.kind === 'line')
  const edits = pairs.flatMap((pair) => {
    const { start, end } = layout.extentOf(pair)
    const below = Array.from(text.slice(start, end).matchAll(/\n(?=.)/g), ({ index }) =>
      insert(start + index + 1, '  '),
    )
    const [hardBreak = ''] = / {2}$/.exec(text.slice(start, end)) ?? []
    return [insert(start, '- '), ...below, replace({ start: end - hardBreak.length, end }, '')]
  })
  return edits.length > 0 ? combine(edits) : undefined
}

/** Only if no cell has a comment or a variable, which would be lost. */
function tableAsItems(layout: Layout, list: Node, table: Table): Way | undefined {
  const { text, visits } = layout
  const rows = layout.childrenOf(list).filter(({ spot }) => spot.kind === 'row' && spot.table === table)
  const passages = visits.find(({ block }) => block === table)?.passages ?? []
  const hasComments = passages.some(({ key, value }) =>
    [...(key?.pieces ?? []), ...(value?.pieces ?? [])].some(isComment),
  )
  if (hasComments || rows.length < table.rows.length || variablesUnder(list.origin).length > 0) return undefined
  const writer = new Writer({ ...styleOf(layout, []), isCompact: true }, true)
  const lines = rows.flatMap(({ key, origin }) =>
    writer.item(key ? writer.pair(key.name, origin.value) : writer.element(origin.value)),
  )
  const { start } = table.header
  return [replace({ start, end: table.end }, indentLines(lines, marginAt(text, start)).trimStart())]
}
