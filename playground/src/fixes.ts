import type { EditorView } from '@codemirror/view'
import { codeActions } from '@mdconfig/language-server/service'
import type { Diagnostic } from '@mdconfig/parser'
import { offsetAt, openConfig, positionAt } from './open-config.ts'

const ADDRESS = 'app.config.md'

export interface QuickFix {
  name: string
  apply(): void
}

export interface Problem extends Diagnostic {
  quickFixes: QuickFix[]
}

/** Gives each diagnostic the service's fixes for it. They hold until the text changes. */
export function withFixes(view: EditorView, diagnostics: readonly Diagnostic[]): Problem[] {
  const { state } = view
  const whole = { start: positionAt(state, 0), end: positionAt(state, state.doc.length) }
  const actions = codeActions(state.field(openConfig), ADDRESS, whole, ['quickfix'])
  const byPlace = new Map<string, QuickFix[]>()
  for (const { title, edit, diagnostics: [marker] = [] } of actions) {
    if (!marker) continue
    const changes = (edit?.changes?.[ADDRESS] ?? []).map(({ range, newText }) => ({
      from: offsetAt(state, range.start),
      to: offsetAt(state, range.end),
      insert: newText,
    }))
    const apply = (): void => {
      const anchor = state.changes(changes).mapPos(offsetAt(state, marker.range.end))
      view.dispatch({ changes, selection: { anchor }, scrollIntoView: true })
      view.focus()
    }
    const { line, character } = marker.range.start
    const place = `${line + 1}:${character + 1} ${marker.code}`
    byPlace.set(place, [...(byPlace.get(place) ?? []), { name: title, apply }])
  }
  return diagnostics.map((diagnostic) => ({ ...diagnostic, quickFixes: byPlace.get(placeOf(diagnostic)) ?? [] }))
}

export function placeOf({ line, column, code }: Diagnostic): string {
  return `${line}:${column} ${code}`
}
