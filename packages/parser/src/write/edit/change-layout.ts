import type { Value } from '../../base/data/value.ts'
import { insert, replace } from '../../base/source/edits.ts'
import type { Table } from '../../markdown/syntax/tree.ts'
import { isComment } from '../../read/model/inline-segment.ts'
import type { Layout, LocatedValue } from '../../read/model/layout.ts'
import { variablesUnder } from '../../read/model/value-node.ts'
import { Writer } from '../markdown/writer.ts'
import type { EditPath } from './change-data.ts'
import { combine, type EditCandidate, indentLines, marginAt } from './lines.ts'
import { styleOf } from './neighbours.ts'

/** Writes the same data round a path in a form that holds any value, if it has a narrower one. */
export function changeLayout(layout: Layout, path: EditPath, value: Value): EditCandidate | undefined {
  const holders: LocatedValue[] = []
  let located: LocatedValue | undefined = layout.root
  for (const step of path.slice(0, -1)) {
    located = located && layout.childrenOf(located).find(({ key }, index) => (key ? key.name : index) === step)
    if (located) holders.unshift(located)
  }
  const [map] = holders
  if (map?.placement.kind === 'row' && map.parent && value === '')
    return tableAsItems(layout, map.parent, map.placement.table)
  return map?.placement.kind === 'item' && !map.key ? withBullets(layout, map) : undefined
}

/**
 *     - name: mail        - - name: mail
 *       retries: 3          - retries: 3
 */
function withBullets(layout: Layout, map: LocatedValue): EditCandidate | undefined {
  const { text } = layout
  const pairs = layout.childrenOf(map).filter(({ placement: spot }) => spot.kind === 'line')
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
function tableAsItems(layout: Layout, list: LocatedValue, table: Table): EditCandidate | undefined {
  const { text, blocks: visits } = layout
  const rows = layout.childrenOf(list).filter(({ placement: spot }) => spot.kind === 'row' && spot.table === table)
  const spans = visits.find(({ block }) => block === table)?.spans ?? []
  const hasComments = spans.some(({ key, value }) =>
    [...(key?.segments ?? []), ...(value?.segments ?? [])].some(isComment),
  )
  if (hasComments || rows.length < table.rows.length || variablesUnder(list.node).length > 0) return undefined
  const writer = new Writer({ ...styleOf(layout, []), isCompact: true }, true)
  const lines = rows.flatMap(({ key, node }) =>
    writer.item(key ? writer.pair(key.name, node.value) : writer.element(node.value)),
  )
  const { start } = table.header
  return [replace({ start, end: table.end }, indentLines(lines, marginAt(text, start)).trimStart())]
}
