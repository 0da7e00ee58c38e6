import { lineEnd, type Span, trimSpan } from '../base/source/span.ts'
import { cellsOf } from '../markdown/syntax/leaves.ts'
import { looksTyped } from '../read/inline/lookalikes.ts'
import { isConvertible, joinPieces } from '../read/inline/text.ts'
import { typedValue } from '../read/inline/typed.ts'
import { isComment } from '../read/model/inline-segment.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import type { SettingRow } from '../read/model/setting.ts'
import type { Key, Origin } from '../read/model/value-node.ts'
import { rowAt } from '../write/edit/tables.ts'
import type { Subject } from './editor-document.ts'

export type MarkKind = 'prose' | 'comment' | 'property' | 'string' | 'number' | 'keyword' | 'variable'

/** Which text is a key, a value, a comment or prose. The marks are in order, each in one line, and do not overlap. */
export function marksOf({ document }: Subject): (Span & { kind: MarkKind })[] {
  const { lines } = document.reporter
  const spans: (Span & { kind: MarkKind })[] = []
  const add = ({ start, end }: Span, kind: MarkKind): void => void spans.push({ start, end, kind })
  const addText = (read: Key | Origin, kind: MarkKind): void => {
    for (const piece of read.pieces ?? []) {
      if (isComment(piece)) add(piece, 'comment')
      else add({ start: Math.max(piece.start, read.start), end: Math.min(piece.end, read.end) }, kind)
    }
  }

  for (const [index, line] of lineRoles(document).entries())
    if (line && line.role !== 'data')
      add({ start: lines.starts[index] ?? 0, end: lines.endOf(index + 1) }, line.role === 'prose' ? 'prose' : 'comment')
  for (const { form, key, value, line, start, end } of document.roles?.passages ?? []) {
    if (key) addText(key, 'property')
    if (value?.pieces) addText(value, markOf(value))
    else if (value) add(form === 'code' ? { start, end } : value, markOf(value))
    // The comment after a key that has its value below.
    for (const piece of line?.pieces.filter(isComment) ?? []) add(piece, 'comment')
  }
  const addRows = (origin: Origin): void => {
    for (const inner of origin.entries ?? []) addRows(inner.origin)
    for (const row of origin.setting?.rows ?? [])
      for (const [index, cell] of cellsOf(lines.text, rowAt(lines.text, row.start)).entries())
        add(cell, cellMark(origin, row, index))
  }
  if (document.format.settings) addRows(document.root)

  const found: typeof spans = []
  let done = 0
  for (const { start, end, kind } of spans.sort((a, b) => a.start - b.start || b.end - a.end)) {
    for (let from = Math.max(start, done); from < end; from = lineEnd(lines.text, from) + 1) {
      const part = trimSpan(lines.text, from, Math.min(end, lineEnd(lines.text, from)))
      if (part.start < part.end) found.push({ ...part, kind })
    }
    done = Math.max(done, end)
  }
  return found
}

function cellMark(origin: Origin, { columns, default: given }: SettingRow, index: number): MarkKind {
  if (index === columns.name) return 'property'
  if (index === columns.variable) return 'variable'
  if (index === columns.default) return given ? markOf(origin) : 'comment'
  return [columns.type, columns.required, columns.values].includes(index) ? 'keyword' : 'prose'
}

function markOf({ value, template, isCheckbox }: Origin): MarkKind {
  if (template) return 'variable'
  const kind = typeof value
  return !isCheckbox && (kind === 'string' || kind === 'number') ? kind : 'keyword'
}

/** Only where the value is not what its text suggests: a string that looks typed, or a key that is spelt otherwise. */
export function hintsOf({ document, merged }: Subject): [offset: number, label: string][] {
  const hints = new Map<number, string>()
  for (const { key } of document.roles?.passages ?? [])
    if (key?.pieces && joinPieces(key.pieces) !== key.name) hints.set(key.end, key.name)

  // The merged value, since a layer's text takes the type of the value under it.
  const visit = (origin: Origin): void => {
    const { value, pieces, template, entries, elements, end } = origin
    for (const entry of entries ?? []) visit(entry.origin)
    elements?.forEach(visit)
    if ((origin.document ?? merged) !== document || !pieces || template || !isConvertible(pieces)) return
    const isOddString = typeof value === 'string' && (looksTyped(value) || typedValue(value, 'json') !== value)
    if (isOddString && document.format.values !== 'string') hints.set(end, 'string')
  }
  visit(merged.merged ?? document.root)
  return [...hints].sort(([a], [b]) => a - b)
}
