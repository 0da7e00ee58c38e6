import type { Path } from '../../base/data/path.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block } from '../../markdown/syntax/tree.ts'
import type { Document } from './source-file.ts'
import { ROLES, type Role } from './span-index.ts'
import type { Origin } from './value-node.ts'

/** What a line that is not blank became. */
export interface LineRole {
  role: Role
  /** Of data: the innermost value that starts or goes on here, or a table's row. */
  path?: Path
  origin?: Origin
}

/** The role of each line, from 0. A blank line has none, unless it lies inside a value. */
export function lineRoles({ reporter: { lines }, roles, root }: Document): (LineRole | undefined)[] {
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

  for (const { block } of roles?.visits ?? []) {
    const role = blockRole(text, block)
    if (role) paint(block.type === 'item' ? block : extentOf(block), { role })
  }
  for (const passage of roles?.passages ?? []) paint(passage, { role: ROLES[passage.form] })

  const headers = new Set(roles?.passages.flatMap(({ form, key }) => (form === 'header' && key) || []))
  const hasNoPath = (old?: LineRole): boolean => !old?.path
  const settings: (LineRole & { origin: Origin })[] = []
  const visit = (origin: Origin, path: Path): void => {
    if (origin.setting) settings.push({ role: 'data', path, origin })
    const isRow = origin.entries?.some(({ key }) => headers.has(key))
    if (isRow || (!origin.entries && !origin.elements)) {
      paint({ start: origin.start, end: origin.fenceEnd ?? origin.end }, { role: 'data', path, origin }, () => true)
      return
    }
    for (const [index, element] of origin.elements?.entries() ?? []) visit(element, [...path, index])
    for (const { key, origin: inner } of origin.entries ?? []) {
      paint(key, { role: 'data', path: [...path, key.name], origin: inner }, hasNoPath)
      visit(inner, [...path, key.name])
    }
    if (path.length > 0) paint({ start: origin.start, end: origin.start }, { role: 'data', path, origin }, hasNoPath)
  }
  visit(root, [])
  for (const role of settings) for (const row of role.origin.setting?.rows ?? []) paint(row, role)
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
