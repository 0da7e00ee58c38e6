import type { Path } from '../../base/data/path.ts'
import { type Span, trimSpan } from '../../base/source/span.ts'
import { extentOf } from '../../markdown/syntax/extent.ts'
import type { Block } from '../../markdown/syntax/tree.ts'
import type { SourceFile } from './source-file.ts'
import { ROLES, type Role } from './span-index.ts'
import { elementsOf, entriesOf, type Key, type ValueNode } from './value-node.ts'

/** What a line became. */
export interface LineRole {
  role: Role
  /** For a line of data, this is the innermost value that starts or continues on it, or else the table row. */
  path?: Path
  node?: ValueNode
}

/** Matches the start of an HTML comment other than `<!-- mdconfig … -->`. */
const ORDINARY_COMMENT = /^<!--(?!\s*mdconfig)/

/** Returns the role of each line, indexed from 0. A blank line has none, unless it is inside a value. */
export function lineRoles(file: SourceFile): (LineRole | undefined)[] {
  return new LineClassifier(file).classify()
}

/** Assigns roles in passes from the coarsest to the finest: lines, blocks, spans, values and settings rows. */
class LineClassifier {
  readonly #file: SourceFile
  readonly #roles: (LineRole | undefined)[]
  /** The keys that come from table headers. A map that has one is a table row. */
  readonly #headerKeys = new Set<Key>()
  readonly #settings: { path: Path; node: ValueNode }[] = []

  constructor(file: SourceFile) {
    const { lines } = file.reporter
    this.#file = file
    this.#roles = lines.starts.map((start, index) => initialRole(lines.text, start, lines.endOf(index + 1)))
  }

  classify(): (LineRole | undefined)[] {
    const { reporter, spanIndex, root } = this.#file
    for (const { block } of spanIndex?.blocks ?? []) {
      const role = blockRole(reporter.lines.text, block)
      if (role) this.#assign(block.type === 'item' ? block : extentOf(block), { role }, isNotBlank)
    }
    for (const span of spanIndex?.spans ?? []) {
      this.#assign(span, { role: ROLES[span.kind] }, isNotBlank)
      if (span.kind === 'header' && span.key) this.#headerKeys.add(span.key)
    }
    this.#assignValue(root, [])
    for (const { path, node } of this.#settings) {
      for (const row of node.setting?.rows ?? []) this.#assign(row, { role: 'data', path, node }, isNotBlank)
    }
    return this.#roles
  }

  #assignValue(node: ValueNode, path: Path): void {
    const role: LineRole = { role: 'data', path, node }
    if (node.setting) this.#settings.push({ path, node })

    if (node.kind === 'scalar') {
      this.#assign({ start: node.start, end: node.fenceEnd ?? node.end }, role)
      return
    }
    const isTableRow = entriesOf(node).some((entry) => this.#headerKeys.has(entry.key))
    if (isTableRow || node.kind === 'unset') {
      this.#assign(node, role)
      return
    }

    for (const [index, element] of elementsOf(node).entries()) this.#assignValue(element, [...path, index])
    for (const entry of entriesOf(node)) {
      const entryPath = [...path, entry.key.name]
      this.#assign(entry.key, { role: 'data', path: entryPath, node: entry.node }, hasNoPath)
      this.#assignValue(entry.node, entryPath)
    }
    if (path.length > 0) this.#assign({ start: node.start, end: node.start }, role, hasNoPath)
  }

  /** Gives a role to the lines of a span. With `canReplace`, only lines whose current role passes it are changed. */
  #assign({ start, end }: Span, role: LineRole, canReplace?: (current: LineRole | undefined) => boolean): void {
    const { lines } = this.#file.reporter
    const lastLine = lines.position(Math.max(start, end - 1)).line
    for (let index = lines.position(start).line - 1; index < lastLine; index++) {
      if (!canReplace || canReplace(this.#roles[index])) this.#roles[index] = role
    }
  }
}

function initialRole(text: string, start: number, end: number): LineRole | undefined {
  const content = trimSpan(text, start, end)
  if (content.start === content.end) return undefined
  return { role: text[content.start] === '>' ? 'comment' : 'ignored' }
}

/** Returns the role that the lines of a block have unless one of its spans says otherwise. */
function blockRole(text: string, block: Block): Role | undefined {
  if (block.type === 'item' || block.type === 'table') return 'data'
  if (block.type === 'code') return 'prose'
  if (block.type === 'html' && ORDINARY_COMMENT.test(text.slice(block.start, block.end))) return 'comment'
  return undefined
}

function isNotBlank(current: LineRole | undefined): boolean {
  return current !== undefined
}

function hasNoPath(current: LineRole | undefined): boolean {
  return !current?.path
}
