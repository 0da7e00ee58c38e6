import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { javascript } from '@codemirror/lang-javascript'
import { markdown, markdownLanguage } from '@codemirror/lang-markdown'
import { syntaxHighlighting } from '@codemirror/language'
import { lintKeymap, setDiagnostics } from '@codemirror/lint'
import { EditorState, type StateEffect } from '@codemirror/state'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import type { Diagnostic } from '@mdconfig/parser'
import type { Problem } from './fixes.ts'
import { folding } from './folds.ts'
import { languageFeatures } from './help.ts'
import { openConfig } from './open-config.ts'

/** Colors come from CSS classes, so that the style sheet alone controls the light and dark themes. */
const highlighting = syntaxHighlighting(classHighlighter)

/** Creates the config editor. The Tab key is left to the browser, so keyboard focus is never trapped. */
export function createEditor(parent: HTMLElement, onChange: () => void): EditorView {
  return new EditorView({
    parent,
    extensions: [
      highlighting,
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      languageFeatures,
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      // The Markdown keymap would add a bullet after each Enter, but people type their own.
      markdown({ base: markdownLanguage, completeHTMLTags: false, addKeymap: false }),
      EditorView.contentAttributes.of({ 'aria-label': 'Markdown config', tabindex: '0' }),
      EditorView.updateListener.of(({ startState, state }) => {
        if (startState.field(openConfig) !== state.field(openConfig)) queueMicrotask(onChange)
      }),
    ],
  })
}

/** Creates a read-only view for generated code. */
export function createViewer(parent: HTMLElement): EditorView {
  const label = EditorView.contentAttributes.of({ 'aria-labelledby': `tab-${parent.id}`, tabindex: '0' })
  return new EditorView({
    parent,
    extensions: [
      highlighting,
      folding,
      EditorView.lineWrapping,
      javascript({ typescript: true }),
      EditorState.readOnly.of(true),
      label,
    ],
  })
}

export function setText(view: EditorView, text: string, ...effects: StateEffect<unknown>[]): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, effects })
}

export function underline(view: EditorView, problems: readonly Problem[]): void {
  const marks = problems.map((diagnostic) => ({
    ...rangeOf(view, diagnostic),
    severity: diagnostic.severity,
    source: diagnostic.code,
    message: `${diagnostic.message}\n${diagnostic.hint}`,
    actions: diagnostic.quickFixes,
  }))
  view.dispatch(setDiagnostics(view.state, marks))
}

export function select(view: EditorView, diagnostic: Diagnostic): void {
  const { from, to } = rangeOf(view, diagnostic)
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
  view.focus()
}

function rangeOf({ state }: EditorView, { line, column, endColumn }: Diagnostic): { from: number; to: number } {
  const { from } = state.doc.line(line)
  return { from: from + column - 1, to: from + endColumn - 1 }
}
