import { fixOf } from '../../base/diagnostics/describe.ts'
import type { Fix } from '../../base/diagnostics/diagnostic.ts'
import { applyEdits, type Edit } from '../../base/source/edits.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import type { SourceFile } from '../../read/model/source-file.ts'

export const lineEndOf = (source: string): string => /\r\n?|\n/.exec(source)?.[0] ?? '\n'

/** Applies one of a diagnostic's fixes to the text that gave it. The text keeps its line ends and byte-order mark. */
export function applyFix(source: string, fix: Pick<Fix, 'edits'>): string {
  const mark = source.startsWith('\ufeff') ? '\ufeff' : ''
  const lines = new LineIndex(source.slice(mark.length))
  const lineEnd = lineEndOf(source)
  const edits = fix.edits.map(({ line, column, endLine, endColumn, text }) => ({
    start: lines.offset({ line, column }),
    end: lines.offset({ line: endLine, column: endColumn }),
    text: text.replaceAll('\n', lineEnd),
  }))
  return mark + applyEdits(lines.text, edits)
}

/** Applies edits that are counted in a document's decoded text to the source that it was read from. */
export function applyToSource(source: string, { reporter }: SourceFile, edits: Edit[]): string {
  return applyFix(source, fixOf(reporter.lines, { title: '', safe: false, edits }))
}
