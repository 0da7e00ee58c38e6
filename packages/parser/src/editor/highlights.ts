import { lineEnd, type Span, trimSpan } from '../base/source/span.ts'
import { cellsOf } from '../markdown/syntax/leaves.ts'
import { looksTyped } from '../read/inline/lookalikes.ts'
import { isConvertible, joinSegments } from '../read/inline/text.ts'
import { typedValue } from '../read/inline/typed.ts'
import { isComment } from '../read/model/inline-segment.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import type { SettingRow } from '../read/model/setting.ts'
import type { Key, ValueNode } from '../read/model/value-node.ts'
import { rowAt } from '../write/edit/tables.ts'
import type { EditorDocument } from './editor-document.ts'

export type HighlightKind = 'prose' | 'comment' | 'property' | 'string' | 'number' | 'keyword' | 'variable'

/** Which text is a key, a value, a comment or prose. The marks are in order, each in one line, and do not overlap. */
export function highlightsOf({ document }: EditorDocument): (Span & { kind: HighlightKind })[] {
  const { lines } = document.reporter
  const spans: (Span & { kind: HighlightKind })[] = []
  const add = ({ start, end }: Span, kind: HighlightKind): void => void spans.push({ start, end, kind })
  const addText = (read: Key | ValueNode, kind: HighlightKind): void => {
    for (const segment of read.segments ?? []) {
      if (isComment(segment)) add(segment, 'comment')
      else add({ start: Math.max(segment.start, read.start), end: Math.min(segment.end, read.end) }, kind)
    }
  }

  for (const [index, line] of lineRoles(document).entries())
    if (line && line.role !== 'data')
      add({ start: lines.starts[index] ?? 0, end: lines.endOf(index + 1) }, line.role === 'prose' ? 'prose' : 'comment')
  for (const { kind: form, key, value, line, start, end } of document.spanIndex?.spans ?? []) {
    if (key) addText(key, 'property')
    if (value?.segments) addText(value, markOf(value))
    else if (value) add(form === 'code' ? { start, end } : value, markOf(value))
    // The comment after a key that has its value below.
    for (const segment of line?.segments.filter(isComment) ?? []) add(segment, 'comment')
  }
  const addRows = (node: ValueNode): void => {
    for (const inner of node.entries ?? []) addRows(inner.node)
    for (const row of node.setting?.rows ?? [])
      for (const [index, cell] of cellsOf(lines.text, rowAt(lines.text, row.start)).entries())
        add(cell, cellMark(node, row, index))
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

function cellMark(node: ValueNode, { columns, default: given }: SettingRow, index: number): HighlightKind {
  if (index === columns.name) return 'property'
  if (index === columns.variable) return 'variable'
  if (index === columns.default) return given ? markOf(node) : 'comment'
  return [columns.type, columns.required, columns.values].includes(index) ? 'keyword' : 'prose'
}

function markOf({ value, template, isCheckbox }: ValueNode): HighlightKind {
  if (template) return 'variable'
  const kind = typeof value
  return !isCheckbox && (kind === 'string' || kind === 'number') ? kind : 'keyword'
}

/** Only where the value is not what its text suggests: a string that looks typed, or a key that is spelt otherwise. */
export function inlayHintsOf({ document, merged }: EditorDocument): [offset: number, label: string][] {
  const hints = new Map<number, string>()
  for (const { key } of document.spanIndex?.spans ?? [])
    if (key?.segments && joinSegments(key.segments) !== key.name) hints.set(key.end, key.name)

  // The merged value, since a layer's text takes the type of the value under it.
  const visit = (node: ValueNode): void => {
    const { value, segments, template, entries, elements, end } = node
    for (const entry of entries ?? []) visit(entry.node)
    elements?.forEach(visit)
    if ((node.file ?? merged) !== document || !segments || template || !isConvertible(segments)) return
    const isOddString = typeof value === 'string' && (looksTyped(value) || typedValue(value, 'json') !== value)
    if (isOddString && document.format.values !== 'string') hints.set(end, 'string')
  }
  visit(merged.isMerged ? merged.mergedRoot : document.root)
  return [...hints].sort(([a], [b]) => a - b)
}
