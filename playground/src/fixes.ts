import type { EditorView } from '@codemirror/view'
import { codeActions } from '@mdconfig/language-server/service'
import type { Diagnostic } from '@mdconfig/parser'
import { offsetAt, openConfig, positionAt } from './open-config.ts'

/** The service needs a URI for the edits, although the playground has no file. */
const DOCUMENT_URI = 'app.config.md'

type CodeAction = ReturnType<typeof codeActions>[number]

export interface QuickFix {
  name: string
  apply(): void
}

export interface Problem extends Diagnostic {
  quickFixes: QuickFix[]
}

/** Attaches the quick fixes from the language service to each diagnostic. They are valid until the text changes. */
export function withFixes(view: EditorView, diagnostics: readonly Diagnostic[]): Problem[] {
  const { state } = view
  const wholeText = { start: positionAt(state, 0), end: positionAt(state, state.doc.length) }
  const fixesByLabel = new Map<string, QuickFix[]>()
  for (const action of codeActions(state.field(openConfig), DOCUMENT_URI, wholeText, ['quickfix'])) {
    const diagnostic = action.diagnostics?.[0]
    if (!diagnostic) continue
    const { start, end } = diagnostic.range
    const label = labelOf({ line: start.line + 1, column: start.character + 1, code: String(diagnostic.code) })
    const fixes = fixesByLabel.get(label) ?? []
    fixes.push(toQuickFix(view, action, offsetAt(state, end)))
    fixesByLabel.set(label, fixes)
  }
  return diagnostics.map((diagnostic) => ({ ...diagnostic, quickFixes: fixesByLabel.get(labelOf(diagnostic)) ?? [] }))
}

/** After the fix, the cursor is where the text at `cursorOffset` has moved to. */
function toQuickFix(view: EditorView, action: CodeAction, cursorOffset: number): QuickFix {
  const { state } = view
  const edits = action.edit?.changes?.[DOCUMENT_URI] ?? []
  const changes = edits.map(({ range, newText }) => ({
    from: offsetAt(state, range.start),
    to: offsetAt(state, range.end),
    insert: newText,
  }))
  return {
    name: action.title,
    apply() {
      const anchor = state.changes(changes).mapPos(cursorOffset)
      view.dispatch({ changes, selection: { anchor }, scrollIntoView: true })
      view.focus()
    },
  }
}

/** Identifies a diagnostic by its position and code, as in `3:1 duplicate-key`. */
export function labelOf({ line, column, code }: { line: number; column: number; code: string }): string {
  return `${line}:${column} ${code}`
}
