import { lineEnd, type Span, trimSpan } from '../base/source/span.ts'
import { cellsOf } from '../markdown/syntax/leaves.ts'
import { isComment } from '../read/model/inline-segment.ts'
import { lineRoles } from '../read/model/line-roles.ts'
import type { SettingRow } from '../read/model/setting.ts'
import type { SourceFile } from '../read/model/source-file.ts'
import type { ClassifiedSpan } from '../read/model/span-index.ts'
import { entriesOf, isCheckbox, type Key, templateOf, type ValueNode } from '../read/model/value-node.ts'
import { rowAt } from '../write/edit/tables.ts'
import type { EditorDocument } from './editor-document.ts'

export type HighlightKind = 'prose' | 'comment' | 'property' | 'string' | 'number' | 'keyword' | 'variable'

interface Highlight extends Span {
  kind: HighlightKind
}

/**
 * Classifies the text of a file as keys, values, comments and prose.
 * The highlights are sorted, do not overlap, and never cross a line break.
 */
export function highlightsOf(editor: EditorDocument): Highlight[] {
  const file = editor.document
  const { text } = file.reporter.lines
  const highlights: Highlight[] = []
  addNonDataLines(highlights, file)
  for (const span of file.spanIndex?.spans ?? []) addClassifiedSpan(highlights, span)
  if (file.format.settings) addSettingRows(highlights, file.root, text)
  return normalize(highlights, text)
}

function addNonDataLines(highlights: Highlight[], file: SourceFile): void {
  const { lines } = file.reporter
  for (const [index, line] of lineRoles(file).entries()) {
    if (!line || line.role === 'data') continue
    const kind = line.role === 'prose' ? 'prose' : 'comment'
    highlights.push({ start: lines.starts[index] ?? 0, end: lines.endOf(index + 1), kind })
  }
}

function addClassifiedSpan(highlights: Highlight[], span: ClassifiedSpan): void {
  const { key, value, line } = span
  if (key) addInlineText(highlights, key, 'property')
  if (value?.segments) {
    addInlineText(highlights, value, highlightKindOf(value))
  } else if (value) {
    // The node of a code block covers only its opening fence.
    const { start, end } = span.kind === 'code' ? span : value
    highlights.push({ start, end, kind: highlightKindOf(value) })
  }

  // A key whose value is on the lines below can have a comment on its own line.
  for (const segment of line?.segments ?? []) {
    if (isComment(segment)) highlights.push({ start: segment.start, end: segment.end, kind: 'comment' })
  }
}

function addInlineText(highlights: Highlight[], owner: Key | ValueNode, kind: HighlightKind): void {
  for (const segment of owner.segments ?? []) {
    if (isComment(segment)) {
      highlights.push({ start: segment.start, end: segment.end, kind: 'comment' })
    } else {
      highlights.push({ start: Math.max(segment.start, owner.start), end: Math.min(segment.end, owner.end), kind })
    }
  }
}

function addSettingRows(highlights: Highlight[], node: ValueNode, text: string): void {
  for (const entry of entriesOf(node)) addSettingRows(highlights, entry.node, text)
  if (!node.setting) return
  for (const row of node.setting.rows) {
    const cells = cellsOf(text, rowAt(text, row.start))
    for (const [column, { start, end }] of cells.entries()) {
      highlights.push({ start, end, kind: highlightKindOfCell(node, row, column) })
    }
  }
}

function highlightKindOfCell(node: ValueNode, row: SettingRow, column: number): HighlightKind {
  const { columns } = row
  if (column === columns.name) return 'property'
  if (column === columns.variable) return 'variable'
  if (column === columns.default) return row.default ? highlightKindOf(node) : 'comment'
  if ([columns.type, columns.required, columns.values].includes(column)) return 'keyword'
  return 'prose'
}

function highlightKindOf(node: ValueNode): HighlightKind {
  if (templateOf(node)) return 'variable'
  if (isCheckbox(node)) return 'keyword'
  if (typeof node.value === 'string') return 'string'
  if (typeof node.value === 'number') return 'number'
  return 'keyword'
}

/** Sorts the highlights and splits them at line breaks. Where two overlap, the earlier or else the longer one wins. */
function normalize(highlights: Highlight[], text: string): Highlight[] {
  highlights.sort((a, b) => a.start - b.start || b.end - a.end)
  const result: Highlight[] = []
  let coveredUntil = 0
  for (const { start, end, kind } of highlights) {
    let from = Math.max(start, coveredUntil)
    while (from < end) {
      const endOfLine = lineEnd(text, from)
      const part = trimSpan(text, from, Math.min(end, endOfLine))
      if (part.start < part.end) result.push({ ...part, kind })
      from = endOfLine + 1
    }
    coveredUntil = Math.max(coveredUntil, end)
  }
  return result
}
