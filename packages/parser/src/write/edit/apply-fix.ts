import type { Fix } from '../../base/diagnostics/diagnostic.ts'
import { fixOf } from '../../base/diagnostics/to-diagnostic.ts'
import { applyEdits, type Edit } from '../../base/source/edits.ts'
import { LineIndex } from '../../base/source/line-index.ts'
import type { SourceFile } from '../../read/model/source-file.ts'

const BYTE_ORDER_MARK = '\ufeff'
const LINE_ENDING = /\r\n?|\n/

/** Returns the first line ending of a text, or `\n` if it has none. */
export function detectLineEnding(source: string): string {
  return LINE_ENDING.exec(source)?.[0] ?? '\n'
}

/**
 * Applies one of a diagnostic's fixes to the text that the diagnostic is about. The text keeps its line endings and
 * its byte-order mark.
 *
 * @example
 * const fix = parseDocument(source).diagnostics[0]?.fixes?.[0]
 * const fixed = fix ? applyFix(source, fix) : source
 */
export function applyFix(source: string, fix: Pick<Fix, 'edits'>): string {
  const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : ''
  const lines = new LineIndex(source.slice(mark.length))
  const lineEnding = detectLineEnding(source)
  const edits = fix.edits.map((edit) => ({
    start: lines.offset({ line: edit.line, column: edit.column }),
    end: lines.offset({ line: edit.endLine, column: edit.endColumn }),
    text: edit.text.replaceAll('\n', lineEnding),
  }))
  return mark + applyEdits(lines.text, edits)
}

/** Applies edits to the source of a file. Their offsets refer to the file's decoded text, which can differ from it. */
export function applyToSource(source: string, file: SourceFile, edits: Edit[]): string {
  return applyFix(source, fixOf(file.reporter.lines, { title: '', safe: false, edits }))
}
