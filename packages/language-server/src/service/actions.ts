import { type Fix, fixAll, LineIndex } from '@mdconfig/parser/model'
import { type CodeAction, CodeActionKind, type Position, type Range, type TextEdit } from 'vscode-languageserver-types'
import type { OpenConfig } from './config.ts'
import { isOwn, markerOf } from './diagnostics.ts'

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.mdconfig`
const LINE_END = /\r\n?|\n/

/** Each fix of the diagnostics on the range's lines, and all safe fixes as one. `only` lists the kinds that are wanted. */
export function codeActions(config: OpenConfig, uri: string, range: Range, only?: readonly string[]): CodeAction[] {
  const { source, diagnostics, read } = config.facts
  const isWanted = (kind: string): boolean => only?.some((one) => `${kind}.`.startsWith(`${one}.`)) ?? true
  const lineEnd = LINE_END.exec(source)?.[0] ?? '\n'
  const own = diagnostics.filter((diagnostic) => isOwn(config, diagnostic))
  const here = own.filter(({ line }) => range.start.line < line && line <= range.end.line + 1)

  const actions = (isWanted(CodeActionKind.QuickFix) ? here : []).flatMap((diagnostic) =>
    (diagnostic.fixes ?? []).map(
      (fix): CodeAction => ({
        title: fix.title.charAt(0).toUpperCase() + fix.title.slice(1),
        kind: CodeActionKind.QuickFix,
        diagnostics: [markerOf(config, diagnostic)],
        isPreferred: fix.safe,
        edit: { changes: { [uri]: editsOf(config, fix, lineEnd) } },
      }),
    ),
  )
  // Editors ask at every move of the cursor, and fixing all reads the file again.
  const hasSafeFix = (only ? own : here).some(({ fixes }) => fixes?.some(({ safe }) => safe))
  const fixed = hasSafeFix && isWanted(FIX_ALL) ? fixAll(source, read) : source
  if (fixed !== source)
    actions.push({
      title: 'Apply all safe fixes',
      kind: FIX_ALL,
      edit: { changes: { [uri]: [changedLines(source, fixed)] } },
    })
  return actions
}

function editsOf(config: OpenConfig, { edits }: Fix, lineEnd: string): TextEdit[] {
  return edits.map((edit) => ({ range: config.rangeAt(edit), newText: edit.text.replaceAll('\n', lineEnd) }))
}

/** One edit from the first line that differs to the last. */
function changedLines(before: string, after: string): TextEdit {
  const lines = new LineIndex(before)
  let same = 0
  while (same < before.length && before[same] === after[same]) same++
  const start = lines.starts.findLast((offset) => offset <= same) ?? 0
  let tail = 0
  while (tail < Math.min(before.length, after.length) - same && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  const end = lines.starts.find((offset) => offset >= before.length - tail) ?? before.length
  return {
    range: { start: positionIn(lines, start), end: positionIn(lines, end) },
    newText: after.slice(start, after.length - (before.length - end)),
  }
}

function positionIn(lines: LineIndex, offset: number): Position {
  const { line, column } = lines.position(offset)
  return { line: line - 1, character: column - 1 }
}
