import { javascriptLanguage } from '@codemirror/lang-javascript'
import { codeFolding, foldEffect, foldKeymap } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { type EditorView, keymap } from '@codemirror/view'
import { create } from './dom.ts'

/** A part of the generated code that is collapsed until the user clicks it. */
export interface Fold {
  from: number
  to: number
}

/** Matches the comments at the top of a declaration, from the end of its first line. They turn off linters. */
const LINTER_COMMENTS = /(?<=^\/\/.*)(?:\n\/[/*].*)+/
/** Matches the inside of a JSDoc comment that has several lines. */
const JSDOC_BODY = /(?<=^ *\/\*\*)\n.*?(?=\*\/)/gms
/** Matches the start of a runtime helper. Its minified name is a capital letter and a number. */
const HELPER = /^(?:var|function) [A-Z]\d+\b/
/** Matches the start of the generated function that calls the helpers. */
const FILL_FUNCTION = /^function fill\(/

export const folding: Extension = [
  keymap.of(foldKeymap),
  codeFolding({
    preparePlaceholder: (state, { from, to }) => describeFold(state.sliceDoc(from, to)),
    placeholderDOM: (_view, onclick, label: string) => {
      return create('button', { type: 'button', className: 'fold', title: 'Click to expand', onclick }, label)
    },
  }),
]

function describeFold(code: string): string {
  if (HELPER.test(code)) return `Runtime helpers (${code.split('\n').length} lines) …`
  const summary = /^\n *\* (.+)/.exec(code)?.[1]
  return summary ? `${summary} …` : '…'
}

export function fold(view: EditorView, folds: readonly Fold[]): void {
  view.dispatch({ effects: folds.map((range) => foldEffect.of(range)) })
}

/** Finds the long comments in a declaration. */
export function findComments(declaration: string): Fold[] {
  const matches = [LINTER_COMMENTS.exec(declaration), ...declaration.matchAll(JSDOC_BODY)]
  return matches
    .filter((match) => match !== null)
    .map(({ index, 0: text }) => ({ from: index, to: index + text.length }))
}

/** Finds the runtime code in a module. It reads the syntax tree, so it never mistakes a user's string for code. */
export function findRuntimeCode(code: string): Fold[] {
  const folds: Fold[] = []
  javascriptLanguage.parser.parse(code).iterate({
    enter({ name, from, to, node }) {
      if (name !== 'VariableDeclaration' && name !== 'FunctionDeclaration') return true
      const statement = code.slice(from, to)
      const body = node.getChild('Block')
      if (body && FILL_FUNCTION.test(statement)) {
        folds.push({ from: body.from + 1, to: body.to - 1 })
        return false
      }
      if (!HELPER.test(statement)) return true

      // Helpers that follow each other share one fold.
      const previous = folds.at(-1)
      if (previous && code.slice(previous.to, from).trim() === '') previous.to = to
      else folds.push({ from, to })
      return false
    },
  })
  return folds
}
