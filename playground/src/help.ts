import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  startCompletion,
} from '@codemirror/autocomplete'
import type { EditorState, Extension } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView, hoverTooltip, type Tooltip } from '@codemirror/view'
import { completions, hover, tokens } from '@mdconfig/language-server/service'
import { create } from './dom.ts'
import { givenOptions, offsetAt, openConfig, positionAt } from './open-config.ts'

const NOT_DATA = Decoration.mark({ class: 'not-data' })

/** Adds dimmed prose, hover and completion. They come from the same language service that editors use. */
export const languageFeatures: Extension = [
  givenOptions,
  openConfig,
  EditorView.decorations.compute([openConfig], dimProse),
  hoverTooltip(createTooltip, { hideOnChange: true }),
  autocompletion({ override: [complete], icons: false }),
]

function dimProse(state: EditorState): DecorationSet {
  const prose = tokens(state.field(openConfig)).filter(({ kind }) => kind === 'prose' || kind === 'comment')
  const ranges = prose.map((token) => {
    const from = offsetAt(state, token)
    return NOT_DATA.range(from, from + token.length)
  })
  return Decoration.set(ranges)
}

function createTooltip({ state }: EditorView, offset: number): Tooltip | null {
  const text = hover(state.field(openConfig), positionAt(state, offset), 'plaintext')?.contents.value
  if (!text) return null
  return {
    pos: offset,
    above: true,
    create: () => ({ dom: create('code', { className: 'reading' }, text) }),
  }
}

function complete({ state, pos }: CompletionContext): CompletionResult | null {
  const items = completions(state.field(openConfig), positionAt(state, pos))
  // Every item replaces the same range.
  const firstEdit = items[0]?.textEdit
  if (!firstEdit || !('range' in firstEdit)) return null
  const options = items.map(({ label, detail = '', textEdit }) => {
    return createCompletion(label, detail, textEdit?.newText ?? label)
  })
  return { from: offsetAt(state, firstEdit.range.start), options }
}

function createCompletion(label: string, detail: string, insert: string): Completion {
  return {
    label,
    detail,
    apply(view, _completion, from, to) {
      view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } })
      // After the name of an option, its values are offered right away.
      if (insert.endsWith('=')) startCompletion(view)
    },
  }
}
