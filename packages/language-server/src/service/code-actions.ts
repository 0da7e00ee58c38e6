import { type Diagnostic, type Fix, fixAll, LineIndex } from '@mdconfig/parser/model'
import { type CodeAction, CodeActionKind, type Position, type Range, type TextEdit } from 'vscode-languageserver-types'
import { isInOpenFile, toProtocolDiagnostic } from './diagnostics.ts'
import type { OpenConfig } from './open-config.ts'

/** The kind of the code action that applies all safe fixes. */
export const FIX_ALL = `${CodeActionKind.SourceFixAll}.mdconfig`
const LINE_ENDING = /\r\n?|\n/

/**
 * Returns a quick fix for each fix of the diagnostics on the lines of a range, and one action for all safe fixes.
 * `only` limits the result to the given kinds of action.
 *
 * @example
 * const firstLine = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }
 * codeActions(openText('- port:80'), 'file:///app.config.md', firstLine, ['quickfix'])
 */
export function codeActions(config: OpenConfig, uri: string, range: Range, only?: readonly string[]): CodeAction[] {
  const inFile = config.facts.diagnostics.filter((diagnostic) => isInOpenFile(config, diagnostic))
  const inRange = inFile.filter(({ line }) => range.start.line < line && line <= range.end.line + 1)

  let actions: CodeAction[] = []
  if (isRequested(CodeActionKind.QuickFix, only)) actions = quickFixes(config, uri, inRange)

  // Editors ask whenever the cursor moves, and fixing everything parses the file again.
  // So unless the editor asks for specific kinds, this action is only offered next to a safe fix.
  const candidates = only ? inFile : inRange
  if (isRequested(FIX_ALL, only) && candidates.some(hasSafeFix)) {
    const action = fixAllAction(config, uri)
    if (action) actions.push(action)
  }
  return actions
}

/** Kinds form a hierarchy, so a request for `source` includes `source.fixAll.mdconfig`. */
function isRequested(kind: string, only: readonly string[] | undefined): boolean {
  if (!only) return true
  return only.some((requested) => `${kind}.`.startsWith(`${requested}.`))
}

function hasSafeFix({ fixes = [] }: Diagnostic): boolean {
  return fixes.some((fix) => fix.safe)
}

function quickFixes(config: OpenConfig, uri: string, diagnostics: readonly Diagnostic[]): CodeAction[] {
  const lineEnding = LINE_ENDING.exec(config.facts.source)?.[0] ?? '\n'
  const actions: CodeAction[] = []
  for (const diagnostic of diagnostics) {
    for (const fix of diagnostic.fixes ?? []) {
      actions.push({
        title: fix.title.charAt(0).toUpperCase() + fix.title.slice(1),
        kind: CodeActionKind.QuickFix,
        diagnostics: [toProtocolDiagnostic(config, diagnostic)],
        isPreferred: fix.safe,
        edit: { changes: { [uri]: toTextEdits(config, fix, lineEnding) } },
      })
    }
  }
  return actions
}

function toTextEdits(config: OpenConfig, fix: Fix, lineEnding: string): TextEdit[] {
  return fix.edits.map((edit) => ({ range: config.rangeAt(edit), newText: edit.text.replaceAll('\n', lineEnding) }))
}

function fixAllAction(config: OpenConfig, uri: string): CodeAction | undefined {
  const { source, read } = config.facts
  const fixed = fixAll(source, read)
  if (fixed === source) return undefined
  return { title: 'Apply all safe fixes', kind: FIX_ALL, edit: { changes: { [uri]: [diffAsEdit(source, fixed)] } } }
}

/** Returns a single edit that replaces everything from the first changed line to the last. */
function diffAsEdit(before: string, after: string): TextEdit {
  let prefixLength = 0
  while (prefixLength < before.length && before[prefixLength] === after[prefixLength]) prefixLength++

  const maxSuffixLength = Math.min(before.length, after.length) - prefixLength
  let suffixLength = 0
  while (suffixLength < maxSuffixLength && before.at(-1 - suffixLength) === after.at(-1 - suffixLength)) suffixLength++

  const lines = new LineIndex(before)
  const start = lines.starts.findLast((offset) => offset <= prefixLength) ?? 0
  const end = lines.starts.find((offset) => offset >= before.length - suffixLength) ?? before.length
  return {
    range: { start: positionIn(lines, start), end: positionIn(lines, end) },
    newText: after.slice(start, after.length - (before.length - end)),
  }
}

function positionIn(lines: LineIndex, offset: number): Position {
  const { line, column } = lines.position(offset)
  return { line: line - 1, character: column - 1 }
}
