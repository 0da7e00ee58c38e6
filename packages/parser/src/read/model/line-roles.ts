import type { Path } from '../../base/data/path.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block } from '../../markdown/syntax/tree.ts'
import type { SourceFile } from './source-file.ts'
import { ROLES, type Role } from './span-index.ts'
import type { ValueNode } from './value-node.ts'

/** What a line that is not blank became. */
export interface LineRole {
  role: Role
  /** Of data: the innermost value that starts or goes on here, or a table's row. */
  path?: Path
  node?: ValueNode
}

/** The role of each line, from 0. A blank line has none, unless it lies inside a value. */
export function lineRoles({ reporter: { lines }, spanIndex, root }: SourceFile): (LineRole | undefined)[] {
  const { text } = lines
  const found = lines.starts.map((start, index): LineRole | undefined => {
    const content = trimSpan(text, start, lines.endOf(index + 1))
    if (content.start === content.end) return undefined
    return { role: text[content.start] === '>' ? 'comment' : 'ignored' }
  })
  const paint = ({ start, end }: Span, role: LineRole, fits = (old?: LineRole): boolean => old !== undefined): void => {
    const last = lines.position(Math.max(start, end - 1)).line
    for (let index = lines.position(start).line - 1; index < last; index++) if (fits(found[index])) found[index] = role
  }

  for (const { block } of spanIndex?.blocks ?? []) {
    const role = blockRole(text, block)
    if (role) paint(block.type === 'item' ? block : extentOf(block), { role })
  }
  for (const classified of spanIndex?.spans ?? []) paint(classified, { role: ROLES[classified.kind] })

  const headers = new Set(spanIndex?.spans.flatMap(({ kind: form, key }) => (form === 'header' && key) || []))
  const hasNoPath = (old?: LineRole): boolean => !old?.path
  const settings: (LineRole & { node: ValueNode })[] = []
  const visit = (node: ValueNode, path: Path): void => {
    if (node.setting) settings.push({ role: 'data', path, node })
    const isRow = node.entries?.some(({ key }) => headers.has(key))
    if (isRow || (!node.entries && !node.elements)) {
      paint({ start: node.start, end: node.fenceEnd ?? node.end }, { role: 'data', path, node }, () => true)
      return
    }
    for (const [index, element] of node.elements?.entries() ?? []) visit(element, [...path, index])
    for (const { key, node: inner } of node.entries ?? []) {
      paint(key, { role: 'data', path: [...path, key.name], node: inner }, hasNoPath)
      visit(inner, [...path, key.name])
    }
    if (path.length > 0) paint({ start: node.start, end: node.start }, { role: 'data', path, node }, hasNoPath)
  }
  visit(root, [])
  for (const role of settings) for (const row of role.node.setting?.rows ?? []) paint(row, role)
  return found
}

/** The role of a block's lines, where no passage says otherwise. */
function blockRole(text: string, block: Block): Role | undefined {
  if (block.type === 'item' || block.type === 'table') return 'data'
  if (block.type === 'code') return 'prose'
  return block.type === 'html' && /^<!--(?!\s*mdconfig)/.test(text.slice(block.start, block.end))
    ? 'comment'
    : undefined
}
